#include "scenarios/formats/xml_part.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <new>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

std::string_view without_prefix(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    if (*end == ':') name = end + 1;
  }
  return {name, end};
}

class XmlStream {
 public:
  XmlStream(std::string file_name, std::string part_name, const XmlListener& listener)
      : file_name_{std::move(file_name)},
        part_name_{std::move(part_name)},
        listener_{listener},
        parser_{XML_ParserCreate(nullptr), XML_ParserFree} {
    if (!parser_) throw std::bad_alloc{};
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    if (listener.text) XML_SetCharacterDataHandler(parser_.get(), on_text);
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* data, const char*, const char*, const char*, int) {
      guarded(data, [](XmlStream& self) { self.refuse("declares a document type, as no workbook does"); });
    });
  }

  void feed(std::string_view piece, bool is_last) {
    // expat holds an unfinished tag whole, and reads it afresh with each piece.
    constexpr std::size_t longest_between_tags = std::size_t{4} << 20U;
    since_tag_ += piece.size();
    if (since_tag_ > longest_between_tags) refuse("has a tag or a text longer than the limit of 4 MB");
    const auto status =
        XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    refuse(fmt::format("is damaged ({}); save the workbook again",
                       XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({file_name_}, fmt::format("its part {} {}", in_quotes(part_name_), cause));
  }

  /// No exception may pass through expat, which is C.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    XmlStream& self = *static_cast<XmlStream*>(data);
    if (self.failure_) return;
    try {
      action(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  static void on_open(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlStream& self) {
      self.since_tag_ = 0;
      if (++self.depth_ > max_nesting) self.refuse("nests deeper than the limit of 64 levels");
      self.listener_.open({without_prefix(name), attributes});
    });
  }

  static void on_close(void* data, const char* name) {
    guarded(data, [&](XmlStream& self) {
      --self.depth_;
      if (self.listener_.close) self.listener_.close(without_prefix(name));
    });
  }

  static void on_text(void* data, const char* text, int size) {
    guarded(data, [&](XmlStream& self) { self.listener_.text({text, static_cast<std::size_t>(size)}); });
  }

  std::string file_name_, part_name_;
  const XmlListener& listener_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  /// Bytes fed since an element last opened.
  std::size_t since_tag_ = 0;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    const std::string_view name = without_prefix(pair[0]);
    // A sheet has millions of names of one letter, for which this spares a call.
    if (name.size() == attribute.size() &&
        (name.size() == 1 ? name.front() == attribute.front() : name == attribute))
      return pair[1];
  }
  return {};
}

void read_xml_part(const ZipArchive& archive, const ZipArchive::Entry& part, const XmlListener& listener) {
  XmlStream stream{archive.file_name(), part.name, listener};
  archive.read(part, [&](std::string_view piece) { stream.feed(piece, false); });
  stream.feed("", true);
}

}  // namespace arrivalsim
