// What the card uses of Home Assistant's frontend, and what card/ sends it.

type Rgb = [number, number, number];
/** In degrees and percent. */
type HueSaturation = [number, number];
/** One of these, as `light.turn_on` takes it. */
type LightColor = Partial<Record<"rgb_color" | "hs_color" | "rgbw_color" | "rgbww_color", number[]>> & {
  color_temp_kelvin?: number;
};
type Localize = (key: string, values?: Record<string, string | number>) => string;

interface LightState {
  entity_id: string;
  state: string;
  attributes: {
    brightness?: number | null;
    rgb_color?: Rgb | null;
    hs_color?: HueSaturation | null;
    rgbw_color?: number[] | null;
    rgbww_color?: number[] | null;
    color_mode?: string | null;
    color_temp_kelvin?: number | null;
    min_color_temp_kelvin?: number;
    max_color_temp_kelvin?: number;
    effect?: string | null;
    effect_list?: string[];
    // Of the entities that indicators follow.
    friendly_name?: string;
    unit_of_measurement?: string;
    options?: string[];
    hvac_modes?: string[];
    min?: number;
    max?: number;
  };
}

interface Connection {
  connected: boolean;
  subscribeMessage<T>(
    callback: (event: T) => void,
    message: object,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
  addEventListener(type: "ready" | "disconnected", listener: () => void): void;
  removeEventListener(type: "ready" | "disconnected", listener: () => void): void;
}

interface Hass {
  connection: Connection;
  language: string;
  locale: { language: string; number_format: string };
  user?: { is_admin: boolean };
  states: Record<string, LightState | undefined>;
  entities: Record<string, { platform?: string } | undefined>;
  callWS<T>(message: object): Promise<T>;
  callService(domain: string, service: string, data: object): Promise<unknown>;
  fetchWithAuth(path: string, init: RequestInit): Promise<Response>;
  hassUrl(path: string): string;
  formatEntityState(state: LightState, value?: string): string;
  formatEntityAttributeValue(state: LightState, attribute: string, value?: unknown): string;
}

interface HassError {
  message?: string;
  translation_key?: string;
  translation_placeholders?: Record<string, string> | null;
}

interface CardConfig {
  entity: string;
  name?: string;
  hide_controls?: boolean;
}

interface Swatch {
  color: LightColor;
  /** How it looks on a screen. */
  rgb: Rgb;
}

/** A strip's own light, or a segment's. */
interface Part {
  entity_id: string;
  label: string;
  /** The effect that its controls are for, also while the light reports a look's name. */
  effect: string | null;
  /** Also while the light is off. Null if its segments differ in that, and "playlist" for any of those. */
  effect_when_on: string | null;
  /** Whether its segments are alike in everything. */
  is_uniform: boolean;
  /** The effect's colours for one use. */
  gradient?: Gradient;
  background?: Rgb;
  /** The light's colour, also while it is off. */
  rgb: Rgb;
  /** Null until someone has chosen some. */
  favorite_colors: Swatch[] | null;
  speed: number;
  intensity: number;
  /** A built-in palette's id, or the name of one of the user's. */
  palette: string;
  direction: string;
}

interface Segment extends Part {
  id: string;
  name: string;
  /** From 0. */
  start: number;
  /** Of each of its rows. Only on a matrix can it have several. */
  length: number;
  rows: number;
  reverse: boolean;
  mirror: boolean;
}

/** In pixel pitches. A matrix has no x and y: its pixels fill it row by row. */
interface Plane {
  width: number;
  height: number;
  x?: number[];
  y?: number[];
}

interface Strip {
  pixels: number;
  /** Unless it is a line. */
  plane?: Plane;
  whole: Part;
  segments: Segment[];
  /** Whether it is several strips, which are then its segments. */
  joined?: boolean;
}

interface PreviewEvent {
  strip?: Strip | null;
  /** Red, green and blue bytes, in base64. */
  pixels?: string;
  /** The supply's budget, while it dims the strip. */
  limited_to_ma?: number | null;
}

/** A light's pixels, to paint on. */
interface Canvas {
  /** Red, green and blue bytes, in base64. */
  pixels: string;
  /** Whether they are a painting already, so that only changes need to be sent. */
  painted: boolean;
}

interface Effect {
  /** A row for each moment. White stands for the light's colour. */
  picture: string;
  group: string;
  uses_speed: boolean;
  uses_intensity: boolean;
  uses_color: boolean;
  takes_background: boolean;
  takes_direction: boolean;
  palette: string | null;
}

interface Catalog {
  effects: Record<string, Effect | undefined>;
  palettes: Record<string, string>;
  pictured_tuning: { speed: number; intensity: number; palette: string };
  rows_per_second: number;
}

interface Gradient {
  colors: Rgb[];
  /** In percent. Without them the colours are evenly spaced. */
  positions?: number[];
}

interface OwnPalette extends Gradient {
  name: string;
}

interface Preset {
  kind: "preset";
  id: string;
  name: string;
  shared: boolean;
  has_segments: boolean;
}

/** As the save_playlist action takes it. */
interface Step {
  effect: string;
  duration: number;
  transition: number;
  color?: Rgb;
  /** If the colour is a white. The action takes it as the colour. */
  kelvin?: number;
  colors?: Rgb[];
  background?: Rgb;
  palette?: string;
  speed?: number;
  intensity?: number;
  direction?: string;
}

interface Playlist {
  kind: "playlist";
  id: string;
  name: string;
  shared: boolean;
  steps: Step[];
  repeat: boolean;
  shuffle: boolean;
}

type SavedItem = Preset | Playlist;
type Kind = SavedItem["kind"] | "palette";

interface LibraryContents {
  presets: Preset[];
  playlists: Playlist[];
  palettes: OwnPalette[];
  /** Whether the user may change what is the light's own. */
  may_change: boolean;
  /** Changes whenever a picture may have. */
  revision: number;
}

/** All that the controls show. */
interface Controlled {
  hass: Hass;
  light: LightState;
  part: Part;
  strip: Strip;
  catalog: Catalog;
  library: import("./library/library.js").Library;
}

/** Pixels, counted from 1 as people do. */
interface PixelRange {
  first: number;
  last: number;
}

type IndicatorKind = "state" | "bar" | "timer";

/** An indicator that follows an entity. */
interface Binding extends PixelRange {
  id: string;
  source: string;
  kind: IndicatorKind;
  brightness: number;
  /** By state. */
  colors: Record<string, Rgb>;
  color: Rgb;
  reverse: boolean;
  minimum: number;
  maximum: number;
}

interface StripIndicators {
  bindings: Binding[];
  /** Those from the action. */
  named: (PixelRange & { name: string })[];
  hidden: boolean;
}

type Edge = keyof PixelRange;

interface Window {
  customCards?: object[];
  customCardFeatures?: object[];
}
