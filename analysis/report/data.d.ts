// What the program embeds in the page. Times and delays are seconds.

type Interval = [number, number];
type Objective = "absolute" | "squared";
type IntensityClass = "low" | "intensive" | "super-intensive";
type IntensityShares = Record<IntensityClass, number | null>;

interface PolicyFigures {
  name: string;
  use: string;
  max_shift: number | null;
  flights: number;
  landed: number;
  diverted: number;
  diverted_per_day: number;
  diverted_per_day_ci95: Interval | null;
  /** Results from an earlier release lack these three. */
  cancelled_arrivals?: number | null;
  lost_arrivals_per_day?: number | null;
  lost_arrivals_per_day_ci95?: Interval | null;
  cost_per_day: number;
  delay: {mean_in_air?: number | null; mean_in_air_ci95?: Interval | null} &
    Record<"mean" | "p50" | "p90" | "p95" | "p99" | "max" | "share_over_15min", number | null> &
    Record<"mean_with_diversions", number | null> &
    Record<"mean_ci95" | "share_over_15min_ci95" | "mean_with_diversions_ci95", Interval | null>;
  intensity: IntensityShares;
  go_arounds: number;
  longest_queue: number;
  plan_changes_per_flight: number | null;
  ticks: number;
  unproven_ticks: number;
  unproven_days?: number;
  lower_bound?: {diverted: number; cost_per_day: number};
  departures?: DepartureFigures;
  /** In kg. Results from an earlier release lack them. */
  fuel_per_day?: number | null;
  fuel_per_day_ci95?: Interval | null;
  co2_per_day?: number | null;
  co2_per_day_ci95?: Interval | null;
  delay_parts?: DelayParts;
  by_route?: RouteFigures[];
  by_runway?: RunwayFigures[] | null;
  by_weather?: WeatherFigures[];
}

interface WeatherFigures {
  weather: string;
  flights: number;
  lost: number;
  mean_delay: number | null;
}

/** Over the hours of the traffic. Winds are in knots, at the surface. */
interface WeatherDate extends Record<"surface_headwind" | "strongest_wind" | "low_visibility_minutes" |
  "crosswind_minutes" | "reversed_minutes" | "unreported_minutes", number> {
  date: string;
}

/** It has either a steady `wind`, or the fields from `station` on. */
interface Weather {
  wind_aloft: number;
  low_visibility: Record<"visibility" | "ceiling" | "radar_minimum" | "between_takeoffs", number>;
  in_turn: boolean;
  by_date: WeatherDate[];
  wind?: {from: number; speed: number};
  station: string | null;
  reports: number;
  incomplete_reports: number;
  skipped_reports: number;
  gaps: {from: string; to: string; minutes: number}[];
}

type RunwayDelays = Record<"landed" | "departed", number> &
  Record<"mean_delay" | "departure_mean_delay", number | null>;
/** Its delays are of the flights due in the hour; `landings` and `takeoffs` are those made in it. */
type RunwayHour = RunwayDelays & Record<"hour" | "landings" | "takeoffs", number>;
type RunwayUse = "both" | "arrivals" | "departures" | "none";

interface RunwayFigures extends RunwayDelays {
  runway: string;
  by_hour: RunwayHour[];
}

interface RunwaySettings {
  name: string;
  use: RunwayUse;
  categories: string[] | null;
  routes: string[] | null;
  extra_time: number;
  overflow: number | null;
  heading?: number;
  max_crosswind?: number | null;
}

type LinkSettings = {runways: string[]} &
  Record<"landing_landing" | "landing_takeoff" | "takeoff_landing" | "takeoff_takeoff", number | "same" | null>;

/** Where a scenario names its runways, a flight has one for each policy, which is null where it is lost. */
interface ShownFlight {
  id: string;
  category: string;
  target: number;
  runways?: (string | null)[];
}

type DelayParts = Partial<Record<"speed_control" | "vectoring" | "holding" | "ground", number | null>>;

interface RouteFigures extends Record<"mean_delay" | "held_share" | "mean_holding", number | null> {
  flights: number;
  longest_stack: number;
  overflow_days?: number;
  stack_by_hour: {hour: number; mean_flights: number}[];
}

interface RouteSettings {
  name: string;
  time: number;
  bearing: number;
  levels: number | null;
}

interface AirspaceSettings {
  routes: RouteSettings[];
  lap: number;
}

type ReplayPath = Record<"at_fix" | "holding" | "going_around" | "landing", number>;

/** Each flight has a path or a take-off for each policy, which is null where it is lost. */
interface Replay extends Record<"from" | "to" | "shown_inbound" | "shown_climbing", number> {
  arrivals: (ShownFlight & {route: string; paths: (ReplayPath | null)[]})[];
  departures: (ShownFlight & {takeoffs: (number | null)[]})[];
}

/** A sweep leaves out the breakdowns. */
interface DepartureFigures {
  flights: number;
  departed: number;
  cancelled: number;
  cancelled_per_day: number;
  cancelled_per_day_ci95: Interval | null;
  delay: PolicyFigures["delay"];
  longest_queue: number;
  by_category?: {cancelled: number}[];
  by_hour?: {cancelled: number}[];
  by_weather?: WeatherFigures[];
}

interface HourFigures extends IntensityShares {
  hour: number;
  flights: number;
  diverted: number;
  cancelled_arrivals?: number;
  mean_delay: number | null;
}

interface CategoryFigures {
  category: string;
  flights: number;
  diverted: number;
  cancelled_arrivals?: number;
  mean_delay: number | null;
  p95: number | null;
  mean_shift: number | null;
}

interface Policy extends PolicyFigures {
  /** Bin 0 is the flights on time; bin k is those delayed by more than k − 1 widths and at most k. */
  delay_histogram: {bin_seconds: number; counts: number[]};
  shift_histogram: {first: number; counts: number[]};
  by_category: CategoryFigures[];
  by_hour: HourFigures[];
}

interface Comparison {
  policy: string;
  baseline: string;
  mean_delay_change: number | null;
  ci95: Interval | null;
  gain: number | null;
  gain_ci95: Interval | null;
  diverted_per_day_change: number;
  diverted_ci95: Interval | null;
  lost_arrivals_per_day_change?: number;
  lost_arrivals_ci95?: Interval | null;
  share_of_possible_gain?: number | null;
  share_of_possible_gain_range?: Interval | null;
  departure_delay_change?: number | null;
  departure_ci95?: Interval | null;
  cancelled_per_day_change?: number;
  cancelled_ci95?: Interval | null;
  fuel_change?: number | null;
  fuel_ci95?: Interval | null;
  co2_change?: number | null;
  mean_with_diversions_change: number | null;
  mean_with_diversions_ci95: Interval | null;
  departure_mean_with_diversions_change?: number | null;
  departure_mean_with_diversions_ci95?: Interval | null;
}

/** For each operation, whether to lead with the mean delay that counts lost flights. */
type Leads = Record<"arrivals" | "departures", boolean>;

interface Costs {
  currency: string;
  arrival_minute: number | null;
  departure_minute: number | null;
  days_per_year: number;
}

type GroupKind = "operation" | "category" | "hour" | "airline";

/** How one change falls on groups of flights. Each entry also has the fields of the bills' changes. */
interface Burden extends Record<`by_${GroupKind}`, Record<GroupKind, string | number | null>[] | null> {
  policy: string;
  scenario?: string;
}

/** A run, or one point of a sweep. Comparison k is of policy k + 1 against policy 0. */
interface Results {
  days: number;
  timetable_dates: number | null;
  timetable_skipped_rows: number | null;
  policies: PolicyFigures[];
  comparisons: Comparison[];
  warnings: string[];
  diversion_delay?: number;
  cancellation_delay?: number;
  flow_control?: {max_holding: number; cancel_after: number};
  costs?: Costs;
}

interface Summary extends Results {
  version: string;
  scenario: string;
  scenario_yaml: string;
  runways?: RunwaySettings[];
  between_runways?: LinkSettings[];
  runway_modes?: {from: number; to: number; use: Record<string, RunwayUse>;
    when?: "low_visibility" | {wind_from: [number, number]; over: number}}[];
  airspace?: AirspaceSettings;
  replay?: Replay | null;
  conditions?: {stretch: number; mean_stretch: number; pressure?: {stretch: number; queue: number}};
  weather?: Weather;
  who_pays?: Burden[];
  objective: Objective;
  separation: {categories: string[]; seconds: number[][]};
  policies: Policy[];
  demand: {
    first_come_capacity: number;
    by_hour: {hour: number; flights_per_day: number; capacity: number}[];
    movements_by_hour?: MixedHour[];
  };
  busiest_hour: {
    hour: number;
    flights: (ShownFlight & {landings: (number | null)[]})[];
    departures?: (ShownFlight & {route: string; takeoffs: (number | null)[]})[];
  } | null;
  departure_rules?: {
    routes: string[];
    same_route: number;
    diverging: number;
    before_landing: number;
    after_landing: number[];
    wake: number[][];
  };
}

interface MixedHour {
  hour: number;
  arrivals_per_day: number;
  departures_per_day: number;
  capacity: number;
}

/** See parts/operations.js. */
type View = Summary & Worded;
type SweepView = SweepData & Worded;

/** The baseline's series is of its mean delay. The others' are of their change against it. */
interface Daily {
  stride: number;
  milestones: number[];
  policies: {
    values: (number | null)[];
    better_days: number;
    worse_days: number;
    estimates: (number | null)[];
    intervals: (Interval | null)[];
    /** For each date of the weather. `lost` is for one day. */
    by_date?: {mean_delay: number | null; lost: number}[];
  }[];
}

interface RunData {
  kind: "run";
  summary: Summary;
  seed: string;
  daily: Daily;
  daily_departures: Daily | null;
  bills_count_losses: boolean;
  leads_with_losses: Leads;
}

interface SweepPoint extends Results {
  values: string[];
  folder: string;
  seed: string;
}

interface SweepData {
  kind: "sweep";
  version: string;
  scenario: string;
  scenario_yaml: string;
  keys: string[];
  points: SweepPoint[];
  same_demand: boolean;
  objective: Objective;
  bills_count_losses: boolean;
  warnings: string[];
  leads_with_losses: Leads;
}

interface ComparedScenario extends Omit<Results, "comparisons"> {
  name: string;
  folder: string;
  policies: Policy[];
  /** The first scenario has neither of these. */
  pairing?: "same_flights" | "same_times" | "other_traffic";
  differences?: {key: string; first: string | null; later: string | null}[];
}

/** With its comparisons against the first scenario, and its place, which gives its colour. */
type ComparedView = ComparedScenario & Worded & {comparisons: Comparison[]; place: number};

interface RankedOption extends Record<"rank" | "best_rank" | "worst_rank", number> {
  scenario: string;
  not_told_from: string[];
  mean_delay: number | null;
}

interface Ranking extends Record<"by_money" | "counts_losses", boolean> {
  policy: string;
  options: RankedOption[];
}

interface ComparisonResults {
  version: string;
  scenarios: ComparedScenario[];
  comparisons: (Comparison & {scenario: string})[];
  warnings: string[];
  /** One from an earlier release lacks these two if its runs are gone. */
  rankings?: Ranking[];
  who_pays?: Burden[];
}

interface ComparisonData {
  kind: "comparison";
  seeds: string[];
  leads_with_losses: Leads;
  comparison: ComparisonResults;
}

interface Movement {
  id: string;
  deviation: number;
  shift: number;
  /** Only where there are departures. */
  place?: number;
}

interface Solution {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  policy: string;
  objective: Objective;
  cost: number | null;
  fcfs_cost: number | null;
  lower_bound: number | null;
  intensity: IntensityClass;
  max_shift: number | null;
  shift_limit: number | null;
  landings: Movement[];
  takeoffs?: Movement[];
  runways?: {name: string}[];
  conflict: string[];
  categories: string[];
  /** In first-come order. */
  aircraft: {
    id: string;
    category: string;
    earliest: number;
    target: number;
    latest: number;
    fcfs_time: number | null;
    time: number | null;
    /** Only a departure has one. */
    route?: string;
    arrival_route?: string;
    runway?: string;
    fcfs_runway?: string;
  }[];
}

interface SolveData {
  kind: "solve";
  name: string;
  version: string;
  /** Those that limit or seed the search, as they were given. */
  flags: string[];
  solution: Solution;
}

interface EnvelopePoint {
  arrivals_per_hour: number;
  departures_per_hour: number;
  mean_delay: number | null;
  departure_mean_delay: number | null;
  limited_by: string;
}

interface PolicyCapacity {
  name: string;
  scale: number;
  days: number;
  by_runway?: RunwayFigures[];
  limited_by: string;
  landings_per_hour: number;
  departures_per_hour: number;
  movements_per_hour: number;
  movements_per_hour_ci95: Interval | null;
  /** A folder from an earlier release lacks these. */
  reason?: string | null;
  worst_hour?: number | null;
  peak_delay?: number | null;
  departure_worst_hour?: number | null;
  departure_peak_delay?: number | null;
  envelope_at_own_mix: EnvelopePoint;
  /** From departures alone to arrivals alone. */
  envelope: EnvelopePoint[];
}

interface EnvelopeData {
  kind: "envelope";
  seed: string;
  answer: {
    scenario: string;
    max_mean_delay: number | null;
    max_departure_delay: number | null;
    max_peak_delay?: number | null;
    warnings?: string[];
    max_diverted_share: number;
    policies: PolicyCapacity[];
  };
}

type ScoreName = "known" | "blind";
type SeriesName = "observed" | ScoreName;

interface SideScores extends Record<ScoreName,
  {mean: number; daily_correlation: number | null; hourly_correlation: number | null}> {
  dates: number;
  flights: number;
  observed_mean: number;
}

interface MeanDelays extends Record<SeriesName, number> {
  flights: number;
}

interface OperationScores {
  fit: SideScores;
  held_out: SideScores;
  by_date: (MeanDelays & {date: string; held_out: boolean})[];
  by_hour: (MeanDelays & {hour: number})[];
  share_over_minutes: Record<SeriesName, number[]>;
}

interface CalibrationData {
  kind: "calibration";
  validation: {
    version: string;
    scenario: string;
    policy: string;
    stretch: number;
    matched_stretch: number;
    /** A folder from an earlier release lacks these two. */
    pressure_stretch?: number | null;
    wind_aloft?: number | null;
    weather?: Weather;
    fit_until: string;
    passes: number;
    arrivals?: OperationScores;
    departures?: OperationScores;
    factors: Record<string, number>;
    by_runway?: {runway: string; queued_gaps: number; gap_ratio: number | null}[];
    verdict: string;
    warnings: string[];
  };
}

type SlotOperation = "arrivals" | "departures";

interface PeriodDelay {
  flights: number;
  mean_delay: number | null;
  ci95: Interval | null;
}

interface SlotSide extends PeriodDelay {
  spare: number | null;
  after: PeriodDelay | null;
}

interface SlotPeriod extends Record<SlotOperation, SlotSide> {
  from: string;
  to: string;
  passes: boolean;
}

interface SlotRequest
  extends Record<"asked_arrival" | "arrival" | "asked_departure" | "departure", string | null> {
  id: string;
  decision: "accepted" | "retimed" | "refused";
  moved_by: number | null;
  type: string;
  added_delay: number | null;
  added_delay_ci95: Interval | null;
  limited_by: string | null;
  limited_operation: SlotOperation | null;
  limited_delay: number | null;
  reason: "delay" | "already_fails" | "no_runway" | "fresh_days" | null;
}

interface Slots {
  version: string;
  scenario: string;
  policy: string;
  days: number;
  fresh_days: number;
  dates: {from: string; to: string; count: number} | null;
  max_mean_delay: number;
  max_departure_delay: number;
  per: number;
  retime: number;
  weather?: Weather;
  periods: SlotPeriod[];
  requests: SlotRequest[];
  verdict: string[];
  warnings: string[];
}

interface SlotsData {
  kind: "slots";
  slots: Slots;
  seed: string;
}

type PageData = RunData | SweepData | SolveData | EnvelopeData | CalibrationData | ComparisonData | SlotsData;
