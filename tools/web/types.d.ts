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
type Files = {
  folder: string;
  scenarios: string[];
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

/** The latest `points[time][channel]` of a signal, which has had `next` of them in all. */
type Stretch = { rate: number; next: number; points: number[][] };
type CueMark = { point: number; label: string };
type Density = { step: number; seconds: number; density: number[][] };

/** What the painter of traces is told; what is left out stays. A gain of 0 is its to choose. */
interface PainterOrder extends Partial<Stretch> {
  canvas?: OffscreenCanvas;
  size?: number[];
  seconds?: number;
  gain?: number;
  colours?: string[];
  marks?: CueMark[];
  fresh?: boolean;
}

/** What flows through a link. */
interface Flow {
  kind: "signal" | "window" | "matrix" | "features" | "decision";
  time: number;
  names: string[];
  sites: string[];
  bands?: string[];
  values: number[];
  wave: Stretch & { spectrum: Density | null };
}

/** It has a `kind` if there is anything to draw. */
interface Watched extends Partial<Flow> {
  view?: number;
  message?: string;
  origin?: string;
  interruption?: string;
  levels?: string[];
  findings?: Findings;
  decided?: boolean;
}

interface Decided {
  probabilities: number[];
  decided: boolean;
  findings: Findings;
  arrival: number;
  latency: number;
}

interface Outcome {
  id: number;
  at: number;
  class: number;
  right: boolean;
}

interface RunState {
  classes: string[];
  angles: (number | null)[];
  total: number;
  done: number;
  hits: number;
  false: number;
  decoder: string;
  place: number[] | null;
  ready?: number;
  outcome?: Outcome | null;
  unasked?: Outcome | null;
  trial?: { class: number; cross: number; cue: number; feedback: number } | null;
}

interface RunAccuracy {
  trials: number;
  accuracy: number;
  interval: number[];
  chance: number;
  guessing: number;
  undecided: number;
  beats_chance: boolean;
}

interface RunCommands {
  attempts: number;
  hits: number | null;
  false_per_minute: number | null;
  counts: { hits: number; wrong: number; false: number };
  random: { hits: number | null };
  p_hits: number | null;
}

interface Series {
  participant: string;
  day: number;
  name: string;
  feedback: "bar" | "cursor" | "self-paced" | "none";
  tones: boolean;
  words: Record<string, string>;
  phase: "preparing" | "running" | "break" | "over";
  number: number;
  runs: number;
  hold: string;
  break: number;
  failure: string;
  run: RunState | null;
  last: { stem: string; score: RunAccuracy | null; commands: RunCommands | null } | null;
}

interface PastRun {
  day: number;
  run: number;
  stem: string;
  began: string;
  protocol: string;
  classes: string[];
  channels: string[];
  rate: number;
  decoder: string;
  ending: string;
  simulated: boolean;
  replay: string | null;
  predict_flags: string;
  trials: unknown[];
  score?: RunAccuracy;
  commands?: RunCommands;
  filled?: Record<string, number>;
  withheld?: number;
  reviewing: boolean;
  review: {
    cross_validated?: RunAccuracy;
    earlier_model?: RunAccuracy | null;
    problems?: string[];
  };
  recording: string | null;
  start_model: string | null;
  model: string | null;
  report: string | null;
}

interface ProtocolKey {
  key: string;
  label: string;
  kind: "text" | "choice" | "whole" | "seconds" | "switch";
  min: number;
  max: number;
  help: string;
  choices: string[];
}

interface KeptProtocol {
  chosen: string;
  file: string;
  text: string;
  edited: boolean;
  values: { words: Record<string, string>; [key: string]: unknown };
}

interface Participant {
  code: string;
  today: number;
  last_day: number;
  settings: { url?: string; cap?: string; draft?: Draft; protocol?: KeptProtocol };
  notes: string;
  runs: PastRun[];
  warnings: string[];
}

interface LiveNews {
  link: "connecting" | "live" | "stalled" | "ended";
  speed: number;
  classes: string[];
  angles: (number | null)[];
  cue: string;
  seen: number;
  decision: Decided | null;
}

interface News {
  live: LiveNews | null;
  series: Series | null;
  asked: number;
  now: number;
}

interface Live extends LiveNews {
  connection: number;
  source: string;
  model: string;
  sinks: { sink: string; missed: number }[];
  loose?: number | null;
  ended: string;
  warnings: string[];
  recording: boolean;
  lost_samples: number;
  gaps: number;
  channels?: string[];
  rate?: number;
  simulated?: boolean;
  traces?: Stretch & { quality: string[]; marks?: CueMark[] };
}

declare const d3: typeof import("d3");
declare const cytoscape: typeof import("cytoscape");

interface Findings {
  withheld?: string;
  bad?: Record<string, string>;
  filled?: Record<string, string>;
}
