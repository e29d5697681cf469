#include "scenarios/aircraft/aircraft_types.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

struct Group {
  WakeClasses classes;
  /// Designators parted by spaces, each followed by its IATA codes: `B738/738/73H`.
  std::string_view types;
};

// The classes follow from maximum take-off mass and wingspan; docs/files.md gives the bounds.
constexpr std::array<Group, 11> groups{{
    {{"super", "A", "heavy", "A"}, "A388/388/380"},
    {{"heavy", "A", "heavy", "D"}, "A124/A4F A225/A5F"},
    // Wide-bodies of the larger spans.
    {{"heavy", "B", "heavy", "D"},
     "A332/332/330/33X/33F/33B A333/333 A337 A338/338 A339/339 A342/342 A343/343/340 A345/345 A346/346 "
     "A359/359/350/358 A35K/351 B741/741 B742/742/74C/74X/74T/74U B743/743/74D "
     "B744/744/747/74E/74Y/74F/74M/74J B748/748/74H/74N B74S/74L BLCF/74B B772/772/777 B773/773 "
     "B77L/77L/77X/77F B77W/77W B778/778 B779/779 B788/788/787/783 B789/789 B78X/781 AN22 C5M IL96/I93 "
     "B74D B74R/74R/74V C5"},
    // Wide-bodies of the smaller spans, and heavy narrow-bodies.
    {{"heavy", "C", "heavy", "D"},
     "A306/AB6/ABY/ABF A30B/AB4/AB3/ABX A310/310/312/313/31F/31Y/31X A3ST/ABB A400 B703/703/707/70F/70M "
     "B762/762/76X B763/763/767/76W/76Y/76F/76V B764/764 C17 DC10/D10/D11/D1C/D1F/D1M/D1X/D1Y DC85 "
     "DC86/D8L/DC8/D8F/D8M DC87/D8Q IL62/IL6 IL76/IL7 IL86/ILW K35R L101/L10/L11/L15/L1F MD11/M11/M1F/M1M "
     "B52 C135 CONC/SSC E3CF E3TF E6 E767 K35E KC2 R135 VC10 Y20"},
    {{"medium", "C", "large", "E"}, "B752/752/757/75W/75F/75M/75C/75V B753/753/75T"},
    // Narrow-bodies and transports that span over 32 m.
    {{"medium", "D", "large", "F"},
     "A318/318/31A A319/319/31B A320/320/32A/32S A321/321/32B/32X/32F A19N/31N A20N/32N A21N/32Q B721/721 "
     "B722/722/727/72F/72Y/72A/72B/72C/72M/72S/72W/72X B736/736 B737/73G/73W/73R/73S/73T "
     "B738/738/737/73H/7S8/73K/73U/73F/7F8 B739/739/73J/7S9 B37M/7M7 B38M/7M8 B39M/7M9 B3XM/7MJ "
     "BCS1/221/CS1 BCS3/223/220/CS3 C919/919 E290/290 E295/295 MD81/M81 MD82/M82/M80 MD83/M83/M8F/M2F/M3F "
     "MD87/M87 MD88/M88 MD90/M90 T154/TU5 T204/T20 YK42/YK2 AN12/ANF C130/LOH C30J C160 E390 IL18/IL8 "
     "L188/LOE P3 P8 B720/B72 DC6 DC7 E737 MC23 R721 R722"},
    // Smaller airliners, regional aircraft and large business jets.
    {{"medium", "E", "large", "G"},
     "B712/717 B732/732/73A/73L/73M/73X B733/733/73C/73Y/73N B734/734/73P/73Q B735/735/73E DC91/D91 "
     "DC93/D93/DC9/D9C/D9F/D9S/D9X DC94/D94 DC95/D95 A148/A81 A158/A58 AJ27/C27/909 B461/141 "
     "B462/142/146/14F/14X/14Y/14Z B463/143 RJ70/AR7 RJ85/AR8/ARJ RJ1H/AR1 CRJ1/CR1 CRJ2/CR2/CRJ/CRF "
     "CRJ7/CR7/CR5 CRJ9/CR9/CRA CRJX/CRK E135/ER3/ERD E145/ER4/ERJ E45X E170/E70 E175 E75S/E75 E75L/E7W "
     "E190/E90/EMJ/E9F E195/E95 F28/F21/F22/F23/F24 F70 F100/100 SU95/SU9/SU1/S95 T134/TU3 AN24/AN4 "
     "AN26/A26/AN6 AN32/A32 AN72/AN7 AT43/AT4 AT44 AT45/AT5 AT46 AT72/AT7/ATR/ATF/AT6 AT73 AT75 AT76 ATP "
     "C27J C295 CVLT/CV5 DH8A/DH1 DH8B/DH2 DH8C/DH3 DH8D/DH4/DH8 DHC7/DH7 F27/FK7 F50/F5F MA60/MA6 "
     "SB20/S20 CL60/CCJ E35L F900/DF9 FA6X FA7X/DF7 FA8X GL5T GL7T GLEX/CCX GA4C GA5C GA6C GA7C GA8C "
     "GLF2/GJ2 GLF3/GJ3 GLF4/GJ4 GLF5/GJ5 GLF6/GJ6 A140/A40 A743 A748/HS7 AN30/A30 B731/731 BA11/B11 CL2T "
     "CVLP/CVR DC92/D92 DHC5 E275 I114/I14 MA6H YS11/YS1"},
    // From 15 t to about 41,000 lb.
    {{"medium", "E", "small", "H"},
     "C700 C750 CL30 CL35 CN35/CS5 E545 E550 F2TH FA50/DF5 G280 GALX HA4T J328/FRJ YK40/YK4"},
    // The FAA counts the Saab 340 as large, whatever its weight.
    {{"medium", "F", "large", "G"}, "SF34/SF3/SFB/SFF"},
    // From 7 to 15 t.
    {{"medium", "F", "small", "H"},
     "B190/BE1/BEH/BES C212/CS2 D328/D38 DC3/D3F E120/EM2 JS32/J32 JS41/J41 SH33/SH3 SH36/SH6 C408 ASTR "
     "BE40 C25C C560 C56X C650 C680 C68A E55P FA10 FA20/DF2 G150 H25A H25B/H25 H25C LJ31 LJ35 LJ40 LJ45 "
     "LJ55 LJ60 LJ70 LJ75 PC24 SBR1 WW24/WWP A189 AS32 AS3B EC25 EC75 EH10 H60 MI8/MIH NH90 S61 S92 B17 "
     "G159/GRS LJ85 MU30 N262/ND2 JCOM H47 H53 H64 PUMA"},
    // Up to 7 t: commuters, jets, turboprops, piston aircraft, then helicopters.
    {{"light", "F", "small", "I"},
     "AN28/A28 BE99 BN2P/BNI BN2T D228/D28 DHC2/DHP DHC3 DHC6/DHT E110/EMB F406 JS31/J31 L410/L4T SC7/SHS "
     "SW3 SW4/SWM TRIS/BNT Y12/YN2 P212 C25A C25B C25M C500 C501 C510 C525 C550 C551 C55B E50P/EP1 EA50 "
     "HDJT LJ24 LJ25 PRM1 SF50 AC90 AC95 B350 BE10 BE20 BE30 BE9L BE9T C208/208 C425 C441 EPIC KODI M600 "
     "M700 MU2 P180 P46T PAY1 PAY2 PAY3 PAY4 PC6T/PL6 PC12/PL2 TBM7 TBM8 TBM9 AA5 AC11 AC50 AEST AN2 BE18 "
     "BE23 BE24 BE33 BE35 BE36 BE55 BE58 BE60 BE76 C140 C150 C152 C162 C170 C172 C177 C180 C182 C185 C206 "
     "C207 C210 C303 C310 C337 C340 C402 C404 C414 C421 C72R C82R COL3 COL4 DA20 DA40 DA42 DA50 DA62 DR40 "
     "DV20 GA8 M20P M20T P06T P210 P68/PN6 P28A P28B P28R P28T P32R P32T PA18 PA23 PA24 PA27 PA30 PA31 "
     "PA32 PA34 PA38 PA44 PA46 RV6 RV7 RV8 RV10 RV12 S22T SR20 SR22 T206 T210 TB20 TOBA A109 A119 A139/AWH "
     "A169 AS50 AS55 AS65 B06 B212 B407 B412 B429 B430 B505 BK17 EC20 EC30 EC35 EC45 EC55 EXPL H160 H500 "
     "R22 R44 R66 S65C S76 AC68 AC80 AN3 AT3T AT5T AT8T BE19 BE50 BE65 BE77 BE80 BE95 C175 C188 C195 C205 "
     "C320 C335 C411 C77R CH7A DHC1 E300 EVOT G115 GA7 J3 JS1 JS20 K100 LJ23 LNC4 NOMA/CD2 P750 PA11 PA12 "
     "PA22 PA25 PA36 PC7 PC9 PC21 RV4 RV9 RV14 SW2 TB10 TB21 TEX2 ALO3 B222 B230 B427 EN48 GAZL H269 MD52 "
     "MD60 UH1"},
}};

/// RECAT-EU's categories go by size closely enough to give the class, but for these narrow-bodies, which it
/// puts with wide-bodies or with regional aircraft.
constexpr auto other_narrow_bodies = std::to_array<std::string_view>(
    {"B752", "B753", "B712", "B731", "B732", "B733", "B734", "B735", "DC91", "DC92", "DC93", "DC94", "DC95"});

/// The types that the FAA's consolidated wake categories set apart from the rest of their group, by its
/// aircraft characteristics data. Those after a "|" are not in that data, and go with their nearest
/// relatives.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> other_faa_cwt_classes{{
    {"A", "| A225"},
    {"B", "A332 A333 A343 A345 A346 A359 A35K B742 B744 B748 B772 B773 B77L B77W B788 B789 | C5 C5M"},
    {"C", "A306 A30B A310 B762 B763 B764 C17 DC10 K35R MD11"},
    {"F",
     "AN72 B712 B732 B733 B734 B735 BA11 CVLP CVLT DC93 DC95 DH8D DHC7 E190 E195 GA5C GA6C GL5T GL7T GLEX "
     "GLF5 GLF6 SU95 | B731 DC94 F100 GA7C GA8C"},
    {"H", "AT8T B350 DHC6 JS31 SW4"},
    {"I", "SB20"},
}};

WakeClasses classes_of(const Group& group, std::string_view designator) {
  static const auto other_classes = [] {
    std::unordered_map<std::string_view, std::string_view> by_type;
    for (const auto& [category, types] : other_faa_cwt_classes) {
      for (const std::string_view type : split(types, ' ')) by_type[type] = category;
    }
    return by_type;
  }();
  WakeClasses classes = group.classes;
  if (const auto other = other_classes.find(designator); other != other_classes.end())
    classes.faa_cwt = other->second;
  return classes;
}

FuelClass fuel_class_in(const WakeClasses& classes, std::string_view designator) {
  if (classes.recat_eu == "D" || std::ranges::count(other_narrow_bodies, designator) > 0)
    return FuelClass::narrow_body;
  if (classes.recat_eu == "E") return FuelClass::regional;
  return classes.recat_eu == "F" ? FuelClass::business : FuelClass::wide_body;
}

}  // namespace

const std::vector<AircraftType>& aircraft_types() {
  static const auto types = [] {
    std::vector<AircraftType> result;
    for (const Group& group : groups) {
      for (const auto entry : split(group.types, ' ')) {
        const auto codes = split(entry, '/');
        result.push_back({codes.front(),
                          {codes.begin() + 1, codes.end()},
                          classes_of(group, codes.front()),
                          fuel_class_in(group.classes, codes.front())});
      }
    }
    return result;
  }();
  return types;
}

const AircraftType* find_aircraft_type(std::string_view code) {
  static const auto by_code = [] {
    std::unordered_map<std::string, const AircraftType*> result;
    for (const auto& type : aircraft_types()) {
      result.emplace(folded(type.designator), &type);
      for (const auto iata_code : type.iata_codes) result.emplace(folded(iata_code), &type);
    }
    return result;
  }();
  const auto found = by_code.find(folded(code));
  return found != by_code.end() ? found->second : nullptr;
}

std::string_view class_under(WakeScheme scheme, const WakeClasses& classes) {
  switch (scheme) {
    case WakeScheme::icao:
      return classes.icao;
    case WakeScheme::icao_without_super:
      return classes.icao == "super" ? "heavy" : classes.icao;
    case WakeScheme::recat_eu:
      return classes.recat_eu;
    case WakeScheme::faa:
      return classes.faa;
    case WakeScheme::faa_cwt:
      return classes.faa_cwt;
    case WakeScheme::none:
      break;
  }
  return {};
}

}  // namespace arrivalsim
