#include <gmock/gmock.h>

#include <string>
#include <tuple>
#include <vector>

#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim::text_test {
namespace {

using namespace std::literals;
using testing::HasSubstr;

template <typename Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Spelling, FoldsCaseAndSpaces) {
  EXPECT_EQ(trimmed("\u00a0 B738\t\u202f"), "B738");
  EXPECT_EQ(folded(" Flight \u00a0\n NUMBER "), "flight number");
  EXPECT_EQ(folded("東京\uFF5E大阪"), folded("東京\u301C大阪"));
  EXPECT_EQ(folded("ZÜRICH ТИП Ё"), "zürich тип ё");
}

TEST(Spelling, FindsANearMissOnlyWhereOneIsClose) {
  const std::vector<std::string> keys{"tick", "Freeze", "max_delay", "id"};
  for (const auto& [word, meant] : {std::pair{"frezee", "Freeze"},
                                    {"tcik", "tick"},
                                    {"delay", "max_delay"},
                                    {"horizon", "none"},
                                    {"x", "none"},
                                    {"", "none"}}) {
    EXPECT_EQ(near_miss(word, keys).value_or("none"), meant) << word;
  }
}

TEST(Spelling, QuotesTextSafelyForATerminal) {
  EXPECT_EQ(in_quotes("a\n\x1b[0m"), R"("a\n\x1b[0m")");
  // The cut at 60 bytes would fall inside the é.
  EXPECT_EQ(in_quotes(std::string(59, 'a') + "é"), '"' + std::string(59, 'a') + "...\"");
}

TEST(TextFile, DecodesEveryUnicodeFormAndLineEnd) {
  for (const auto bytes : {"a\nü\n"sv,
                           "\xEF\xBB\xBF"
                           "a\r\nü\r\n"sv,
                           "a\rü\r"sv, "a\r\r\nü\r\r\n\x1A"sv,
                           "\xFF\xFE"
                           "a\0\r\0\n\0\xFC\0\n\0"sv,
                           "\xFE\xFF\0a\0\n\0\xFC\0\n"sv, "a\0\n\0\xFC\0\n\0"sv, "\0a\0\n\0\xFC\0\n"sv,
                           "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xFC\0\0\0\n\0\0\0"sv}) {
    const auto decoded = decode_text(bytes, "f");
    EXPECT_EQ(decoded.text, "a\nü\n") << in_quotes(bytes);
    EXPECT_FALSE(decoded.warning);
  }
}

TEST(TextFile, SaysWhenItGuessesACodePage) {
  const auto decoded = decode_text("from\nZ\xFCrich, M\xFCnchen und D\xFCsseldorf\n", "f");
  EXPECT_EQ(decoded.text, "from\nZürich, München und Düsseldorf\n");
  EXPECT_THAT(decoded.warning.value_or(Message{}).text(), HasSubstr("f:2: not UTF-8, so read as"));
}

TEST(TextFile, ReadsWhatWindowsWritesForAStandard) {
  // The bytes are from the code pages' published tables. No standard has the last character of its row.
  struct Case {
    const char *standard, *bytes, *text;
  };
  for (const auto& [standard, bytes, text] :
       std::vector<Case>{{"shift_jis", "\x93\x8C\x8B\x9E\x5C\x87\x40", "東京\\①"},
                         {"euc-kr", "\xBC\xAD\xBF\xEF\x8C\x63", "서울똠"},
                         {"gb2312", "\xB1\xB1\xBE\xA9\xE9\x46", "北京镕"},
                         {"gb18030", "\xB1\xB1\xBE\xA9\x80", "北京€"},
                         {"big5", "\xA5\x78\xA5\x5F\xA3\xE1", "台北€"},
                         {"tis-620", "\xA1\x85", "ก…"},
                         {"ISO-8859-1", "Z\xFCrich \x80", "Zürich €"},
                         {"iso-8859-9", "Mu\xF0la \x96", "Muğla –"}}) {
    EXPECT_EQ(decode_text(bytes, "f", {"key", standard}).text, text) << standard;
  }
  // Windows's code page moves this standard's letters, so the user is taken at their word.
  EXPECT_EQ(decode_text("\xB1\xB6", "f", {"key", "iso-8859-2"}).text, "ąś");
}

TEST(TextFile, RefusesBytesThatDoNotFitTheStatedEncoding) {
  const auto refusal_as = [](std::string_view bytes, const char* encoding) {
    return refusal([&] { std::ignore = decode_text(bytes, "f", {"traffic.encoding", encoding}); });
  };
  EXPECT_THAT(refusal_as("id\nZ\xFCrich", "utf-8"),
              HasSubstr("f:2: the byte 0xFC is no character in utf-8, which traffic.encoding names"));
  EXPECT_THAT(refusal_as("id\n\xB1\xB1\n\xB1,", "gbk"),
              HasSubstr("f:3: the byte 0xB1 is no character in gbk"));
  EXPECT_THAT(refusal_as("\xA9\n\x96", "iso-8859-2"), HasSubstr("f:2: the byte 0x96"));
  EXPECT_THAT(refusal_as("id\n\xF4\x90\x80\x80", "utf-8"), HasSubstr("f:2: the byte 0xF4"));
  EXPECT_EQ(refusal_as("\0i\0d"sv, "utf-16"), "accepted");
  EXPECT_THAT(refusal_as("\x81", "windows-1252"), HasSubstr("f:1: the byte 0x81"));
  EXPECT_THAT(refusal_as("\xEF\xBB\xBFid", "windows-1252"),
              HasSubstr("is in UTF-8, but traffic.encoding is"));
  EXPECT_THAT(refusal_as("\xFF\xFEi\0d\0"sv, "windows-1251"), HasSubstr("is in UTF-16LE, but"));
  EXPECT_EQ(refusal_as("\xFF\xFEi\0d\0"sv, "utf-16"), "accepted");
  EXPECT_EQ(refusal_as("\xEF\xBB\xBFid", "utf-8"), "accepted");
  EXPECT_THAT(decode_text("Zürich", "f", {"key", "windows-1252"}).warning.value_or(Message{}).text(),
              HasSubstr("looks like UTF-8"));
  EXPECT_FALSE(decode_text("Zurich", "f", {"key", "windows-1252"}).warning);
}

TEST(TextFile, KeepsUtf8ThatHasAStrayByte) {
  const auto decoded = decode_text("Zürich Málaga Kraków\n\xFF\n", "f");
  EXPECT_EQ(decoded.text, "Zürich Málaga Kraków\n\uFFFD\n");
  EXPECT_THAT(decoded.warning.value_or(Message{}).text(), HasSubstr("f:2: a byte that is not UTF-8"));
}

TEST(TextFile, RefusesWhatIsNotText) {
  for (const auto& [text, cause] : {std::pair{"PK\x03\x04"sv, "save the sheet as CSV"},
                                    {"\x1F\x8B\x08"sv, "gzip"},
                                    {"the first line\nhas no \0, but this one has"sv, "f:2: a zero byte"},
                                    {"\xFF\xFEx\0\n\0y"sv, "f:2: the file starts as UTF-16LE"},
                                    {"\xEF\xBB\xBFx\n\xFC"sv, "f:2: the file starts as UTF-8"}}) {
    EXPECT_THAT(refusal([bytes = text] { std::ignore = decode_text(bytes, "f"); }), HasSubstr(cause));
  }
}

TEST(TextFile, SaysWhyAFileCannotBeRead) {
  const std::filesystem::path root{ARRIVALSIM_SOURCE_DIR};
  EXPECT_THAT(read_bytes(root / "CMakeLists.txt", 1'000'000), HasSubstr("project(arrivalsim"));
  for (const auto& [name, cause] : {std::pair{"absent.csv", "absent.csv: no such file"},
                                    {"tests", "is a folder"},
                                    {"CMakeLists.txt", "limit of 10 bytes"}}) {
    EXPECT_THAT(refusal([file = root / name] { std::ignore = read_bytes(file, 10); }), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace arrivalsim::text_test
