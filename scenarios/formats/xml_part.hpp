#pragma once

#include <functional>
#include <string_view>

#include "scenarios/formats/zip_archive.hpp"

namespace arrivalsim {

/// An element's start tag. All names are without the prefixes of their namespaces.
struct XmlTag {
  std::string_view name;
  /// Names and values in turn, and then null.
  const char* const* attributes = nullptr;

  /// Empty if it has no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

struct XmlListener {
  std::function<void(const XmlTag&)> open;
  std::function<void(std::string_view name)> close = {};
  /// One text may come in several pieces.
  std::function<void(std::string_view text)> text = {};
};

/// Streams a packed XML file through expat. Throws InputError if it is broken, nests deeper than
/// `max_nesting`, has a tag of megabytes, or declares a document type, and so perhaps entities.
void read_xml_part(const ZipArchive& archive, const ZipArchive::Entry& part, const XmlListener& listener);

}  // namespace arrivalsim
