#include "scenarios/text/flight_words.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>
#include <vector>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

template <class... Topics>
constexpr std::uint64_t topic_bits(Topics... topics) {
  return (std::uint64_t{0} | ... | (std::uint64_t{1} << static_cast<unsigned>(topics)));
}

struct TopicWords {
  std::uint64_t topics;
  std::string_view words;
};

constexpr auto topic_words = [] {
  using enum Topic;
  return std::to_array<TopicWords>({
      {topic_bits(),
       "is of the in on off at per utc gmt z iata icao code name parent op fl mkt hhmm mm dd de d du"},
      {topic_bits(arrival),
       "arrival arr arrive arrives arriving inbound ankunft arrivée arrivee llegada chegada "
       "arrivo aankomst прилет прилёт прибытия прибытие 到达 到達 抵达 抵達 进港 到着 도착"},
      {topic_bits(departure),
       "departure dep depart departs departing outbound left abflug départ salida partida "
       "partenza vertrek вылет вылета отправления 出发 出發 出港 离港 出発 출발"},
      {topic_bits(arrival, count), "arrivals landings"},
      {topic_bits(departure, count), "departures takeoffs"},
      {topic_bits(arrival, airport),
       "destination departingto dest dst ades destino ziel nach destinazione назначения 目的 行先 행선지"},
      {topic_bits(departure, airport),
       "origin arrivingfrom orig adep origen origem origine herkunft von 始发 出発地 출발지"},
      {topic_bits(arrival, airport, last), "to"},
      {topic_bits(departure, airport, first), "from"},
      {topic_bits(scheduled, time),
       "scheduled sched schedule sch skd crs planned plan filed published geplant "
       "programada prevista previsto prévue план 计划 計劃 計画 予定 定刻 表定 계획 예정"},
      {topic_bits(estimated, time), "estimated expected revised predicted estimada 预计 預計 変更 예상 변경"},
      {topic_bits(estimated), "est"},
      {topic_bits(actual, time), "actual act real observed tatsächlich факт 实际 實際 実際 実績 실제"},
      {topic_bits(arrival, scheduled, time), "sta sibt sldt scheduledon scheduledin"},
      {topic_bits(departure, scheduled, time), "std sobt stot scheduledoff scheduledout"},
      {topic_bits(arrival, estimated, time), "eta eldt eibt estimatedon estimatedin"},
      {topic_bits(departure, estimated, time), "etd eobt etot estimatedoff estimatedout"},
      {topic_bits(arrival, actual, time), "ata arrived lastseen"},
      {topic_bits(departure, actual, time), "atd departed firstseen"},
      {topic_bits(arrival, actual, time, touchdown), "aldt actualon landed wheelson touchdown"},
      {topic_bits(departure, actual, time, touchdown), "atot actualoff wheelsoff"},
      {topic_bits(arrival, time, touchdown), "landing 降落 着陸 착륙"},
      {topic_bits(departure, time, touchdown), "takeoff 起飞 起飛 離陸 이륙"},
      {topic_bits(arrival, actual, time, gate), "aibt actualin"},
      {topic_bits(departure, actual, time, gate), "aobt actualout pushback"},
      {topic_bits(arrival, time, gate), "inblock onblock"},
      {topic_bits(departure, time, gate), "offblock"},
      {topic_bits(gate), "gate block"},
      {topic_bits(entry, time), "entry entered asma c40 c100"},
      {topic_bits(time),
       "time times timestamp datetime ts clock slot target zeit uhrzeit heure hora horario ora orario "
       "tijd czas čas время 时间 時間 时刻 時刻 시간 시각"},
      {topic_bits(time, hour), "hour hours hr stunde час 小时 时段 時間帯"},
      {topic_bits(local), "local lt"},
      {topic_bits(date), "date dates dt datum fecha дата 日期 日付 年月日 날짜 일자"},
      {topic_bits(year), "year yr yyyy yy jahr année annee año ano anno год 年 年份 년 연도 년도"},
      {topic_bits(month), "month mth monat mois mes mês mese месяц 月 月份 월"},
      {topic_bits(day), "day dayofmonth dom tag jour día dia giorno день 日 일"},
      {topic_bits(weekday),
       "days weekday weekdays dayofweek dow doop week frequency freq pattern verkehrstage jours días "
       "dias дни 班期 曜日 運航日 星期 요일"},
      {topic_bits(first), "first start begin effective eff since desde inicio ab 开始 開始 起始 시작"},
      {topic_bits(last),
       "last end finish until till thru discontinue discontinued disc expiry hasta fin bis 结束 結束 截止 "
       "終了 "
       "종료"},
      {topic_bits(other_measure),
       "delay delayed elapsed duration taxi air airtime distance created updated modified "
       "generated fetched scraped blk lat lon latitude longitude alt altitude speed seat seats "
       "passengers pax adjusted diff offset div group 延误 遅延 지연"},
      {topic_bits(flight), "flight flt flug vol vuelo voo volo vlucht рейс рейса 航班 班次"},
      {topic_bits(callsign),
       "callsign arcid acid ident flightno flightnum flightnumber fltno flugnummer 航班号 航班號 便名 편명"},
      {topic_bits(number), "number num no nr nbr numero número номер"},
      {topic_bits(id), "id"},
      {topic_bits(aircraft),
       "aircraft ac acft type typ atyp actype arctyp typecode equipment equip eqp eqpt plane "
       "model avion aeronave тип 机型 機型 機種 機材 기종"},
      {topic_bits(category), "category cat wtc wake recat cwt"},
      {topic_bits(airport),
       "airport apt aerodrome station flughafen aéroport aeroport aeropuerto aeroporto аэропорт "
       "机场 機場 空港 공항"},
      {topic_bits(region),
       "state country region wac fips timezone tz zone terminal pier concourse hall market seq continent "
       "baggage"},
      {topic_bits(direction), "direction dir operation movement ad adi kind phase bound"},
      {topic_bits(status),
       "status remark remarks bemerkung bemerkungen remarque observaciones comment comments estado situação "
       "situacao statut статус 状态 狀態 "
       "状況 備考 备注 상태 현황"},
      {topic_bits(cancelled), "cancelled canceled cancel cancellation cnl cancelado annulé 取消 欠航 결항"},
      {topic_bits(diverted), "diverted diversion"},
      {topic_bits(codeshare), "codeshare codeshared"},
      {topic_bits(count),
       "count counts flights movements mvts total n operations ops demand volume anzahl vuelos vols "
       "架次 便数 편수"},
      {topic_bits(bearing), "bearing brg"},
      {topic_bits(runway), "runway rwy"},
  });
}();

const std::unordered_map<std::string_view, std::uint64_t>& topics_by_word() {
  static const auto table = [] {
    std::unordered_map<std::string_view, std::uint64_t> words;
    for (const TopicWords& entry : topic_words) {
      for (const std::string_view word : split(entry.words, ' ')) words[word] |= entry.topics;
    }
    return words;
  }();
  return table;
}

/// In lower case. They end at punctuation, and where a capital follows a small letter.
std::vector<std::string> words_of_name(std::string_view name) {
  const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  const auto is_small = [&](char letter) { return is_letter(letter) && !is_capital(letter); };
  std::string spaced;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char letter = name[at];
    const bool starts_word = at > 0 && is_capital(letter) &&
                             (is_small(name[at - 1]) || (at + 1 < name.size() && is_small(name[at + 1])));
    if (starts_word) spaced += ' ';
    spaced += is_letter(letter) || is_digit(letter) || (letter & 0x80) != 0 ? letter : ' ';
  }
  const std::string lower_case = folded(spaced);
  const std::vector<std::string_view> words = split(lower_case, ' ');
  return {words.begin(), words.end()};
}

/// For known words that are run together, as in "crsarrtime". Short ones would turn up by chance.
std::optional<std::uint64_t> topics_of_compound(std::string_view word) {
  const auto& known = topics_by_word();
  if (const auto whole = known.find(word); whole != known.end()) return whole->second;
  // The topics of each ending of the word that is made of known words.
  std::vector<std::optional<std::uint64_t>> from(word.size() + 1);
  from.back() = 0;
  for (std::size_t start = word.size(); start-- > 0;) {
    for (std::size_t end = word.size(); end > start && !from[start]; --end) {
      const std::string_view part = word.substr(start, end - start);
      const std::optional<std::uint64_t> rest = from[end];
      if (!rest || (part.size() < 3 && part != "of" && part != "id" && part != "no")) continue;
      if (const auto found = known.find(part); found != known.end()) from[start] = found->second | *rest;
    }
  }
  return from.front();
}

/// Chinese, Japanese and Korean names have no spaces, so any word of two characters or more may be inside.
std::uint64_t topics_inside(std::string_view word) {
  constexpr std::size_t two_characters = 6;
  std::uint64_t topics = 0;
  for (const auto& [known, its_topics] : topics_by_word()) {
    const bool is_east_asian = static_cast<unsigned char>(known.front()) >= 0xE3;
    if (is_east_asian && known.size() >= two_characters && word.find(known) != std::string_view::npos)
      topics |= its_topics;
  }
  return topics;
}

bool is_among(std::string_view word, std::string_view words) {
  for (auto at = words.find(word); !word.empty() && at != std::string_view::npos;
       at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == '|') && (end == words.size() || words[end] == '|')) return true;
  }
  return false;
}

}  // namespace

NameTopics::NameTopics(std::string_view name) {
  constexpr std::size_t longest = 200;
  const auto& known = topics_by_word();
  const std::vector<std::string> words = words_of_name(narrowed(name.substr(0, longest)));
  for (std::size_t at = 0; at < words.size(); ++at) {
    // "wheels on" and "day of week" mean something else than their words do.
    std::string joined = words[at];
    std::optional<std::uint64_t> topics = topics_of_compound(joined);
    const std::size_t end = std::min(at + 3, words.size());
    for (std::size_t next = at + 1; next < end; ++next) {
      if (const auto found = known.find(joined += words[next]); found != known.end()) {
        topics = found->second;
        at = next;
      }
    }
    has_unknown_word_ = has_unknown_word_ || !topics;
    topics_ |= topics ? *topics : topics_inside(words[at]);
  }
}

std::optional<Operation> NameTopics::side() const {
  if (has(Topic::arrival) == has(Topic::departure)) return std::nullopt;
  return has(Topic::arrival) ? Operation::arrival : Operation::departure;
}

std::optional<Operation> operation_in(std::string_view cell, const NameTopics* name) {
  if (name != nullptr && name->side() && name->has_only(Topic::arrival, Topic::departure)) {
    if (const std::optional<bool> is_so = truth_in(cell))
      return *is_so == name->has(Topic::arrival) ? Operation::arrival : Operation::departure;
  }
  const std::string word = without_ornament(cell.substr(0, 32));
  if (is_among(word,
               "a|arr|arrival|arrivals|arrive|arriving|in|inbound|landing|ldg|ankunft|arrivée|llegada|"
               "llegadas|chegada|pouso|aterrizaje|прилет|прилёт|到达|到達|进港|到着|도착"))
    return Operation::arrival;
  if (is_among(word,
               "d|dep|departure|departures|depart|departing|out|outbound|takeoff|take-off|take off|abflug|"
               "départ|salida|salidas|partida|decolagem|despegue|вылет|出发|出發|出港|离港|出発|출발"))
    return Operation::departure;
  return std::nullopt;
}

bool says_it_did_not_fly(std::string_view cell) {
  constexpr auto stems =
      std::to_array<std::string_view>({"cancel", "divert", "annul", "gestrichen", "umgeleitet", "desviado",
                                       "отмен", "取消", "备降", "欠航", "결항", "회항"});
  const std::string text = folded(cell.substr(0, 100));
  return is_among(text, "can|cnl|cnx|cxl|canx|canc|div") ||
         (!text.starts_with("no") && std::ranges::any_of(stems, [&](std::string_view stem) {
           return text.find(stem) != std::string::npos;
         }));
}

std::optional<bool> truth_in(std::string_view cell) {
  const std::string word = plain_number(cell).value_or(folded(cell.substr(0, 16)));
  if (is_among(word, "1|y|yes|t|true|x|ja|oui|sí|si|да|是|○|◯|〇|●|✓")) return true;
  if (is_among(word, "0|n|no|f|false|nein|non|нет|否|×")) return false;
  return std::nullopt;
}

bool is_missing(std::string_view cell) {
  return cell.empty() || (cell.size() <= 4 && is_among(folded(cell), "na|n/a|#n/a|nan|nat|null|-"));
}

}  // namespace arrivalsim
