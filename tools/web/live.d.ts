// What the server tells the page of a source, its links and a participant's runs.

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
