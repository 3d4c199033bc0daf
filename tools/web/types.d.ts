// The JSON that passes between the server and the page.

type Point = { x: number; y: number };
type SvgGroup = import("d3").Selection<SVGGElement, undefined, null, undefined>;

type SvgShape = import("d3").Selection<any, undefined, null, undefined>;

interface SettingInfo {
  name: string;
  help: string;
  unit: string;
  initial: string | null;
  values: string;
  /** Null for a setting that holds boxes. */
  schema: { type?: string | string[]; enum?: string[] } | null;
}

interface BoxInfo {
  type: string;
  help: string;
  family: string;
  input: string;
  output: string;
  joins: boolean;
  trainable: boolean;
  settings: SettingInfo[];
}

/** A box of a draft. `at` is its place on the canvas, and `origin` that of the input inside it. */
interface Part {
  id: string;
  type: string;
  from: string[];
  note: string;
  settings: Record<string, string>;
  inner: Record<string, Part[]>;
  at?: Point;
  origin?: Point;
}

interface Draft {
  name: string;
  description: string;
  note: string;
  boxes: Part[];
  origin?: Point;
}

/** One graph of a draft: the top one, or that inside the box at `path`. */
interface Level {
  path: string[];
  boxes: Part[];
  owner: Draft | Part;
}

/** From the box `source`, or the graph's input, to a box. */
type Link = { level: Level; source: string; reader: Part };

/** A version of a tab's draft, with the file's `name` as typed and the file as it was `saved`. */
interface Kept {
  id: string;
  time: number;
  replaces: string[];
  draft: Draft;
  name: string;
  saved: { file: string; stamp: string; snapshot: string };
  unsaved: boolean;
}

type ReadingInfo = { name: string; help: string; kind: "text" | "lines" | "tick" };
type Choice = { files: string[]; classes: string; cv: string; reading: Record<string, string> };
type ReportSummary = { file: string; time: number; title: string; accuracy: number | null };
/** `unwritten` says why the folder did not take it. */
type KeptReport = { report: Evaluation; file: string; unwritten: string };
type Problem = { path: string[]; message: string };
type Remark = { scenario: string; box: string; why: string };
/** `untrained` says why the draft lacks OpenViBE's weights, if it does. */
type Imported = { classes: string; untrained: string; left_out: Remark[]; differences: Remark[] };
type Files = {
  folder: string;
  scenarios: string[];
  openvibe: string[];
  models: string[];
  recordings: string[];
  cut_short: boolean;
};
type PatternSet = {
  name: string;
  channels: string[];
  patterns: { values: number[]; powers: number[] }[];
};
type Spectra = {
  hertz: number[];
  averaged: boolean;
  channels: string[];
  shown: number[];
  trials: number[];
  decibels: number[][][];
  deviations: number[][][];
  luck: number[][];
};
type Erd = {
  baseline: number;
  times: number[];
  hertz: number[];
  classes: { trials: number; percent: number[][][] }[];
};
type Projection = {
  name: string;
  curve: number[];
  points: { at: [number, number]; class: number; held_out: boolean }[];
};

interface AnyReport {
  simulated: boolean;
  warnings: string[];
  versions: string;
  yaml: string;
}

interface Evaluation extends AnyReport {
  scenario: string;
  trials: number;
  classes: string[];
  labels: Record<string, string[]>;
  accuracy: number;
  interval: [number, number];
  kappa: number;
  confusion: number[][];
  undecided: number;
  repeats: number;
  chance: number;
  guessing: number;
  beats_chance: boolean;
  groups: number;
  confound: string | null;
  permutations: number;
  p: number | null;
  cv: string;
  seed: number;
  files: string[];
  test_files: string[];
  reading: string[];
  folds: { name: string; trials: number; accuracy: number }[];
  held_out: Evaluation["folds"];
  chosen: Record<string, Record<string, number>>;
  artefacts?: {
    source: "eyes" | "slow" | "muscles";
    band: [number, number];
    channels: string[];
    accuracy: number | null;
    suspected: boolean;
    failure: string | null;
  }[];
  patterns?: { own: boolean; sets: PatternSet[] };
  spectra?: Spectra;
  erd?: Erd;
  projections?: Projection[];
}

type CurvePoint = {
  calibration: number;
  minutes: number | null;
  accuracy: number | null;
  interval: [number, number] | null;
  chance: number | null;
  untrained: string | null;
};
type CurveLine = { scenario: string; points: CurvePoint[] };

interface Curve
  extends
    AnyReport,
    Pick<Evaluation, "scenario" | "labels" | "cv" | "seed" | "files" | "test_files" | "reading"> {
  trials: number | null;
  chance: number | null;
  guessing: number | null;
  curve: CurveLine[];
}

type Measure<Key = string> = { key: Key; title: string; share: boolean; sign: number };
type Measured = Record<
  "hits" | "wrong" | "misses" | "false_per_minute" | "delay" | "bits_per_minute",
  number | null
>;

interface Tallied extends Measured {
  attempts: number;
  rest_minutes: number;
  counts: Record<"hits" | "wrong" | "misses" | "false" | "extra", number>;
}

interface Replayed extends Tallied {
  file: string;
  end: number;
  cues: { onset: number; end: number; label: string; outcome: "hit" | "wrong" | "miss" }[];
  commands: { onset: number; predicted: string; outcome: "hit" | "wrong" | "false" | "extra" }[];
}

interface Replay
  extends
    AnyReport,
    Tallied,
    Pick<Evaluation, "scenario" | "labels" | "cv" | "seed" | "files" | "test_files" | "reading"> {
  classes: string[];
  step: number;
  limit: number;
  random: Measured;
  p_hits: number | null;
  measures: Measure<keyof Measured>[];
  sweep: (Measured & { probability: number; random: Measured })[];
  time_course: { time: number; attempts: number; accuracy: number }[];
  replayed: Replayed[];
}

type StudyRow = {
  /** The measures of a replay. */
  [score: string]: unknown;
  measure?: string;
  protocol: string;
  calibration: number | null;
  subject: string;
  scenario: string;
  settings: string;
  accuracy: number | null;
  chance: number | null;
  confound: string | null;
  error: string | null;
};
type PairedTest = {
  measure: string;
  protocol: string;
  calibration: number | null;
  scenario: string;
  against: string;
  subjects: number;
  difference: number;
  low: number;
  high: number;
  p: number;
  p_holm: number;
};

interface Study extends AnyReport {
  name: string;
  notes: string[];
  results: StudyRow[];
  tests: PairedTest[];
  jobs: number;
  measures: Measure[];
  curves: { protocol: string; curve: CurveLine[] }[];
}

declare const d3: typeof import("d3");
declare const cytoscape: typeof import("cytoscape");

interface Findings {
  withheld?: string;
  bad?: Record<string, string>;
  filled?: Record<string, string>;
}
