#include "scenarios/aircraft/aircraft_names.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <string>
#include <tuple>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

// Model-labelled. Each entry is a designator and its names, as runs of letters or of digits. A star lets a
// run go on, so "737 8*" fits 737-800 and 737-8AS. A family stands with its commonest member. Names that are
// a designator with a dash in it, such as MD-11, need no entry.
constexpr std::string_view names_by_designator =
    "A306=a 300|A30B=a 300 b 2,a 300 b 4 1*,a 300 b 4 2*|A3ST=beluga|A337=beluga xl,belugaxl|A400=a 400 m|"
    "A19N=a 319 neo|A20N=a 320 neo,a 320 n,a 320 251,a 320 271|A21N=a 321 neo,a 321 n,a 321 lr,a 321 xlr,a "
    "321 25*,a 321 27*|"
    "A333=a 330|A332=a 330 2*|A338=a 330 8*|A339=a 330 9*,a 330 neo|A343=a 340|A342=a 340 2*|A345=a 340 "
    "5*|A346=a 340 6*|"
    "A359=a 350|A35K=a 350 10*|A388=a 380|BCS3=a 220,cs 300,bd 500|BCS1=a 220 1*,cs 100|"
    "B703=707|B712=717|B722=727|B721=727 1*|B738=737,bbj|B732=737 2*|B733=737 3*|B734=737 4*|B735=737 "
    "5*|B736=737 6*|"
    "B737=737 7*|B739=737 9*|B37M=737 max 7|B38M=737 max,737 8 max,737 8200|B39M=737 max 9,737 9 "
    "max|B3XM=737 max 10,737 10|"
    "B744=747|B741=747 1*|B742=747 2*|B743=747 3*|B748=747 8*|B74S=747 sp|BLCF=dreamlifter|B752=757|B753=757 "
    "3*|"
    "B763=767|B762=767 2*|B764=767 4*|B772=777|B77L=777 200 lr,777 f*,777 200 f|B773=777 3*|B77W=777 300 "
    "er|B778=777 8|"
    "B779=777 9,777 x|B788=787|B789=787 9*|B78X=787 10*|C17=globemaster|C130=hercules,l 100|L101=l "
    "1011,tristar|"
    "MD82=md 80|DC93=dc 9|DC86=dc 8|"
    "E135=erj 135,erj 140,emb 135,embraer 135,embraer 140,rj 135,rj 140|E145=erj 145,emb 145,embraer 145,rj "
    "145|"
    "E170=erj 170,emb 170,embraer 170|E75L=erj 175,emb 175,embraer 175|E190=erj 190,emb 190,embraer "
    "190,lineage 1000|"
    "E195=erj 195,emb 195,embraer 195,erj 190 200|E290=e 190 e 2,erj 190 e 2,emb 190 e 2,embraer 190 e 2,erj "
    "190 300|"
    "E295=e 195 e 2,erj 195 e 2,emb 195 e 2,embraer 195 e 2,erj 190 400|E120=emb 120,embraer 120,brasilia|"
    "E110=emb 110,embraer 110,bandeirante|E50P=phenom 100,emb 500|E55P=phenom 300,emb 505|E35L=legacy "
    "600,legacy 650|"
    "E545=legacy 450,praetor 500,emb 545|E550=legacy 500,praetor 600,emb 550|"
    "CRJ2=crj,canadair regional jet|CRJ1=crj 100|CRJ7=crj 70*,crj 550,canadair regional jet 700|"
    "CRJ9=crj 900,canadair regional jet 900|CRJX=crj 1000,canadair regional jet 1000|"
    "DH8D=dash 8,dhc 8,q 400|DH8A=dash 8 1*,dhc 8 1*|DH8B=dash 8 2*,dhc 8 2*,q 200|DH8C=dash 8 3*,dhc 8 3*,q "
    "300|"
    "DHC7=dash 7|DHC6=twin otter|AT72=atr 72|AT75=atr 72 5*|AT76=atr 72 6*|AT43=atr 42|AT45=atr 42 "
    "5*|AT46=atr 42 6*|"
    "SF34=saab 340,sf 340|SB20=saab 2000|F27=fokker 27|F28=fokker 28|F50=fokker 50|F70=fokker 70|F100=fokker "
    "100|"
    "B462=bae 146,aerospace 146|RJ85=avro rj|RJ1H=rj 100,avro rj 100|JS31=jetstream 31|JS32=jetstream "
    "32|JS41=jetstream 41|"
    "D228=dornier 228,do 228|D328=dornier 328,do 328|J328=328 jet,dornier 328 jet,do 328 jet|SH36=shorts "
    "360|SH33=shorts 330|"
    "SW4=metroliner,fairchild metro,swearingen metro|B190=beech 1900,beechcraft 1900,b 1900|BN2P=islander,bn "
    "2|L410=let 410|"
    "SU95=superjet,ssj,rrj 95,su 100|AJ27=arj 21,c 909|C919=comac 919|MA60=modern ark 60|"
    "A124=an 124,antonov 124,ruslan|A225=an 225,antonov 225,mriya|A148=an 148|A158=an 158|A140=an "
    "140|AN72=an 74|"
    "IL76=ilyushin 76|IL96=ilyushin 96|T134=tu 134|T154=tu 154|T204=tu 204,tu 214|YK40=yak 40|YK42=yak 42|"
    "CL30=challenger 300,bd 100|CL35=challenger 350*|CL60=challenger 6*,cl 600|CRJ2=challenger 850|"
    "GLEX=global express,global 6*,bd 700|GL5T=global 5*|GL7T=global 7*|"
    "GLF4=gulfstream iv,gulfstream 4,g iv,g 450|GLF5=gulfstream v,gulfstream 5,g 550|GLF6=g 650|GA5C=g "
    "500|GA6C=g 600|"
    "GA7C=g 700|GALX=g 200|FA7X=falcon 7 x|FA8X=falcon 8 x|FA6X=falcon 6 x|F900=falcon 900|F2TH=falcon 2000|"
    "FA50=falcon 50|FA20=falcon 20|H25B=hawker 7*,hawker 8*,hawker 9*|HA4T=hawker 4000|BE40=hawker "
    "400,beechjet|"
    "LJ35=learjet 35|LJ31=learjet 31|LJ40=learjet 40|LJ45=learjet 45|LJ55=learjet 55|LJ60=learjet "
    "60|LJ75=learjet 75|"
    "C510=citation mustang|C525=citation cj 1,citation m 2|C25A=citation cj 2|C25B=citation cj "
    "3|C25C=citation cj 4|"
    "C550=citation ii,citation bravo|C560=citation v,citation ultra,citation encore|C56X=citation "
    "excel,citation xls|"
    "C680=citation sovereign|C68A=citation latitude|C700=citation longitude|C750=citation x|C208=caravan|"
    "HDJT=hondajet|SF50=vision jet|BE20=king air|BE9L=king air 90,king air c 90|B350=king air "
    "350|P180=avanti|"
    "TBM9=tbm 9*|TBM8=tbm 8*|TBM7=tbm 7*|P28A=pa 28|A139=aw 139|A169=aw 169|A189=aw 189|A109=aw 109|"
    "EC35=ec 135,h 135|EC45=ec 145,h 145|EC75=ec 175,h 175|EC25=ec 225,h 225|AS50=as 350,h 125";

/// A run of letters or of digits, in lower case.
struct NameRun {
  std::string text;
  /// Whether nothing but a space, a slash or a bracket comes before it. A dash does not start a word.
  bool starts_word = false;
};

using Runs = std::span<const NameRun>;

std::vector<NameRun> runs_in(std::string_view name) {
  std::string text = folded(narrowed(name));
  for (const auto& [word, maker] :
       {std::pair{"空中客车", " airbus "}, std::pair{"空客", " airbus "}, std::pair{"エアバス", " airbus "},
        std::pair{"에어버스", " airbus "}, std::pair{"波音", " boeing "}, std::pair{"ボーイング", " boeing "},
        std::pair{"보잉", " boeing "}, std::pair{"airbus industrie", "airbus"}}) {
    if (const std::size_t at = text.find(word); at != std::string::npos)
      text.replace(at, std::string_view(word).size(), maker);
  }
  std::vector<NameRun> runs;
  char before = ' ';
  for (const char letter : text) {
    if (is_letter(letter) || is_digit(letter)) {
      const bool follows_run = is_letter(before) || is_digit(before);
      if (!follows_run || is_digit(letter) != is_digit(before))
        runs.push_back({"", !follows_run && before != '-'});
      runs.back().text += letter;
    }
    before = letter;
  }
  return runs;
}

struct KnownName {
  std::vector<std::string_view> runs;
  const AircraftType* type = nullptr;
};

const std::vector<KnownName>& known_names() {
  static const auto names = [] {
    std::vector<KnownName> result;
    for (const std::string_view entry : split(names_by_designator, '|')) {
      const std::vector<std::string_view> parts = split(entry, '=');
      const AircraftType* const type = find_aircraft_type(parts.front());
      assert(type != nullptr);
      for (const std::string_view name : split(parts.back(), ',')) result.push_back({split(name, ' '), type});
    }
    return result;
  }();
  return names;
}

/// A type that the first of some runs name.
struct NameMatch {
  const AircraftType* type = nullptr;
  std::size_t runs = 0;
};

NameMatch by_name(Runs runs) {
  const auto fits = [](std::string_view known, const NameRun& run) {
    return known.ends_with('*') ? run.text.starts_with(known.substr(0, known.size() - 1)) : run.text == known;
  };
  NameMatch best;
  for (const KnownName& name : known_names()) {
    const std::size_t size = name.runs.size();
    if (size > best.runs && size <= runs.size() && std::ranges::equal(name.runs, runs.first(size), fits))
      best = {name.type, size};
  }
  return best;
}

/// The longest code that `code` and the first runs make together. Only `may_be_iata` lets it be a short one.
NameMatch by_code(Runs runs, std::string code, bool may_be_iata) {
  NameMatch best;
  for (std::size_t count = 1; count <= runs.size() && code.size() < 4; ++count) {
    // A designator may have a space before its number, as in "MD 11".
    if (count > 1 && runs[count - 1].starts_word &&
        (count > 2 || !is_letter(code.front()) || code.size() != 2))
      break;
    code += runs[count - 1].text;
    const AircraftType* const type = find_aircraft_type(code);
    if (type == nullptr) continue;
    const bool ends_word = count == runs.size() || runs[count].starts_word;
    const bool has_digit = std::ranges::any_of(code, is_digit);
    if (folded(type->designator) == code ? has_digit || (may_be_iata && ends_word)
                                         : may_be_iata && ends_word && has_digit)
      best = {type, count};
  }
  return best;
}

/// For what follows a maker's name or letter, as in "Airbus 320", "B737-800", "B73H" or "Cessna 172".
NameMatch by_maker(Runs runs) {
  const std::string& maker = runs.front().text;
  const char letter = maker == "airbus"   ? 'a'
                      : maker == "boeing" ? 'b'
                      : maker == "cessna" ? 'c'
                                          : maker.front();
  const bool is_maker =
      maker == "a" || maker == "b" || maker == "airbus" || maker == "boeing" || maker == "cessna";
  if (!is_maker || runs.size() < 2 || !is_digit(runs[1].text.front())) return {};
  std::vector<NameRun> model(runs.begin(), runs.end());
  model.front().text = letter;
  if (const NameMatch match = by_name(model); match.type != nullptr) return match;
  const Runs rest = runs.subspan(1);
  const std::array readings{by_name(rest), by_code(rest, {letter}, false), by_code(rest, "", true)};
  for (const NameMatch& match : readings) {
    if (match.type != nullptr && folded(match.type->designator).front() == letter)
      return {match.type, match.runs + 1};
  }
  return {};
}

bool have_same_classes(const AircraftType& one, const AircraftType& other) {
  const auto all = [](const WakeClasses& own) { return std::tie(own.icao, own.recat_eu, own.faa); };
  return all(one.classes) == all(other.classes);
}

}  // namespace

const AircraftType* recognise_aircraft(std::string_view text) {
  constexpr std::size_t longest = 120;
  if (text.size() > longest) return nullptr;
  if (const AircraftType* const type = find_aircraft_type(text)) return type;
  const std::vector<NameRun> runs = runs_in(text);
  const AircraftType* found = nullptr;
  // A bare 340 is an Airbus only at the start, or in a list of such codes. After other words it may be a
  // Saab.
  bool may_be_iata = true;
  for (std::size_t at = 0; at < runs.size();) {
    const Runs rest = Runs(runs).subspan(at);
    NameMatch match;
    if (rest.front().starts_word) {
      const std::array readings{by_name(rest), by_maker(rest), by_code(rest, "", may_be_iata)};
      for (const NameMatch& next : readings) {
        if (next.type != nullptr && next.runs > match.runs) match = next;
      }
      may_be_iata = may_be_iata && match.type != nullptr && match.runs <= 3 && rest.front().text.size() <= 3;
    }
    at += std::max<std::size_t>(match.runs, 1);
    if (match.type == nullptr) continue;
    if (found != nullptr && !have_same_classes(*found, *match.type)) return nullptr;
    if (found == nullptr) found = match.type;
  }
  return found;
}

bool names_train_or_bus(std::string_view text) {
  constexpr std::string_view codes =
      "trs trn tgv ice thl ths tsl rfs rfc lmo lch hov 列車 火车 高铁 バス 巴士 버스 열차";
  constexpr std::string_view words =
      "bus autobus coach train rail railway zug truck limousine ferry hovercraft surface";
  const std::vector<NameRun> runs = runs_in(text.substr(0, 120));
  const auto is_word = [&](const NameRun& run) {
    return std::ranges::count(split(words, ' '), run.text) > 0;
  };
  const std::string whole = folded(text.substr(0, 120));
  return (std::ranges::count(split(codes, ' '), whole.substr(0, whole.find(' '))) > 0 ||
          whole.starts_with("road feeder") || std::ranges::any_of(runs, is_word)) &&
         recognise_aircraft(text) == nullptr;
}

FuelClass fuel_class_of(std::string_view text) {
  const AircraftType* type = find_aircraft_type(text);
  if (type == nullptr) type = recognise_aircraft(text);
  return type != nullptr ? type->fuel_class : FuelClass::unknown;
}

}  // namespace arrivalsim
