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
  cost_per_day: number;
  delay: Record<"mean" | "p50" | "p90" | "p95" | "p99" | "max" | "share_over_15min", number | null> &
    Record<"mean_ci95" | "share_over_15min_ci95", Interval | null>;
  intensity: IntensityShares;
  go_arounds: number;
  longest_queue: number;
  plan_changes_per_flight: number | null;
  ticks: number;
  unproven_ticks: number;
  unproven_days?: number;
  lower_bound?: {diverted: number; cost_per_day: number};
}

interface HourFigures extends IntensityShares {
  hour: number;
  flights: number;
  diverted: number;
  mean_delay: number | null;
}

interface CategoryFigures {
  category: string;
  flights: number;
  diverted: number;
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
  share_of_possible_gain?: number | null;
}

/** A run, or one point of a sweep. Comparison k is of policy k + 1 against policy 0. */
interface Results {
  days: number;
  timetable_dates: number | null;
  timetable_skipped_rows: number | null;
  policies: PolicyFigures[];
  comparisons: Comparison[];
  /** A sentence for each way in which days from an earlier release differ. */
  model_changes: string[];
}

interface Summary extends Results {
  version: string;
  scenario: string;
  scenario_yaml: string;
  objective: Objective;
  separation: {categories: string[]; seconds: number[][]};
  policies: Policy[];
  demand: {first_come_capacity: number; by_hour: {hour: number; flights_per_day: number; capacity: number}[]};
  busiest_hour: {
    hour: number;
    flights: {id: string; category: string; target: number; landings: (number | null)[]}[];
  } | null;
}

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
  }[];
}

interface RunData {
  kind: "run";
  summary: Summary;
  seed: string;
  daily: Daily;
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
  landings: {id: string; deviation: number; shift: number}[];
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
