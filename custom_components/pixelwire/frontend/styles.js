// Sizes follow the tile card, and colours the theme. Only the board is dark in every theme, so that LEDs glow on it.

export const STYLES = `
:host {
  display: block;
  height: 100%;
  --fill: color-mix(in srgb, var(--primary-text-color) 6%, transparent);
  --radius: var(--ha-border-radius-lg, 12px);
  --mdc-icon-size: 20px;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
ha-card { height: 100%; container-type: inline-size; }
ha-icon, ha-state-icon { display: flex; flex: none; }
p { margin: 0; }
button, input { font: inherit; color: inherit; margin: 0; padding: 0; border: 0; background: none; }
button { cursor: pointer; -webkit-tap-highlight-color: transparent; }
button:disabled, input:disabled { cursor: default; }
:focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }
.notice { padding: 16px; min-height: 56px; color: var(--secondary-text-color); overflow-wrap: anywhere; }
.body, .strip, .controls, form { display: flex; flex-direction: column; gap: 10px; min-width: 0; }
.body { padding: 10px 12px 12px; }
.info > *, .words > *, .chips button, .grid button > span:last-child, .caption span {
  overflow: hidden; text-overflow: ellipsis; white-space: nowrap;
}

.header { display: flex; align-items: center; gap: 10px; margin-inline: -2px; --mdc-icon-size: 24px; }
.toggle, .edit { flex: none; display: grid; place-items: center; width: 36px; height: 36px; border-radius: 50%; }
.toggle { color: var(--tint); background: color-mix(in srgb, var(--tint) 20%, transparent); }
.info { flex: 1; min-width: 0; display: grid; text-align: start; border-radius: 4px; }
.info .name { font-weight: 500; line-height: 20px; letter-spacing: 0.1px; }
.state { font-size: var(--ha-font-size-s, 12px); line-height: 16px; letter-spacing: 0.4px; }
.edit { color: var(--secondary-text-color); --mdc-icon-size: 20px; }
.edit.active { color: var(--primary-text-color); background: var(--fill); }

.board {
  padding: 0 12px; overflow: hidden; border-radius: var(--radius); background: #0d0e11;
  direction: ltr; user-select: none; -webkit-user-select: none;
}
.board.divided { cursor: pointer; }
.board.editing { cursor: col-resize; touch-action: none; }
.track { position: relative; height: 52px; }
.leds { height: 100%; }
.leds canvas { position: absolute; left: 0; top: 19px; width: 100%; height: 14px; }
.leds .glow { filter: blur(8px); transform: scaleY(1.25); opacity: 0.75; }
.unavailable .leds { opacity: 0.3; filter: grayscale(1); }
.lines i { position: absolute; bottom: 6px; height: 3px; }
.lines i::after {
  content: ""; position: absolute; inset: 0 min(2px, 15%); border-radius: 2px; background: rgb(255 255 255 / 30%);
}
.lines .chosen::after { background: white; }
.draft { position: absolute; top: 11px; height: 30px; border: 2px solid white; border-radius: 6px; }
.draft::before, .draft::after {
  content: ""; position: absolute; top: 3px; width: 6px; height: 20px; border-radius: 3px; background: white;
}
.draft::before { left: -6px; }
.draft::after { right: -6px; }

.chips { display: flex; flex-wrap: wrap; gap: 6px; max-height: 102px; overflow-y: auto; margin: -3px; padding: 3px; }
.chips button {
  max-width: 100%; height: 32px; padding: 0 11px; border-radius: 16px; background: var(--fill);
  font-size: 13px; font-weight: 500;
}
.chips [aria-pressed="true"] {
  background: color-mix(in srgb, var(--primary-color) 18%, transparent);
  box-shadow: inset 0 0 0 1px var(--primary-color);
}

.controls { margin: 0; padding: 0; border: 0; }
.controls:disabled { opacity: 0.5; }
.pair { display: flex; flex-wrap: wrap; gap: 10px; }
.pair > * { flex: 1 1 140px; min-width: 0; }

.slider {
  position: relative; height: 42px; border-radius: var(--radius); direction: ltr;
  cursor: pointer; touch-action: pan-y; user-select: none; -webkit-user-select: none;
  background: linear-gradient(
    to right,
    color-mix(in srgb, var(--tint) 50%, transparent) var(--filled),
    color-mix(in srgb, var(--tint) 14%, transparent) var(--filled)
  );
}
.slider input { width: 100%; height: 100%; opacity: 0; pointer-events: none; }
.slider:has(:focus-visible) { outline: 2px solid var(--primary-color); outline-offset: 1px; }
.caption {
  position: absolute; inset: 0 12px; display: flex; align-items: center; gap: 8px; pointer-events: none;
  font-size: 13px; font-weight: 500; --mdc-icon-size: 18px;
}
.caption .value { flex: none; margin-inline-start: auto; font-weight: 400; font-variant-numeric: tabular-nums; }

.opener {
  display: flex; align-items: center; gap: 8px; height: 42px; padding: 0 6px; border-radius: var(--radius);
  background: var(--fill); text-align: start;
}
.opener > ha-icon { color: var(--secondary-text-color); }
.opener[aria-expanded="true"] > ha-icon { transform: scaleY(-1); }
.words { flex: 1; min-width: 0; display: grid; font-size: 13px; font-weight: 500; line-height: 16px; }
small, .fields span { font-size: 11px; font-weight: 400; line-height: 14px; color: var(--secondary-text-color); }
.picture {
  flex: none; display: grid; place-items: center; width: 30px; height: 30px; border-radius: 8px;
  background: var(--fill); color: var(--secondary-text-color);
}
.grid {
  position: relative; display: grid; grid-template-columns: repeat(auto-fill, minmax(68px, 1fr)); gap: 8px 6px;
  max-height: 250px; overflow-y: auto; margin: -4px; padding: 4px; scrollbar-width: thin;
  scroll-snap-type: y proximity; scroll-padding: 4px;
}
.grid button {
  display: grid; grid-template-columns: 100%; gap: 4px; border-radius: 8px; scroll-snap-align: start;
  font-size: 12px; line-height: 16px;
}
.grid .picture { width: 100%; height: 46px; }
.palettes { max-height: 270px; }
.palettes .picture { height: 26px; }
.grid [aria-pressed="true"] { color: var(--primary-color); font-weight: 500; }
.grid [aria-pressed="true"] .picture, .swatches [aria-pressed="true"] {
  box-shadow: 0 0 0 2px var(--card-background-color), 0 0 0 4px var(--primary-color);
}
.grid :focus-visible, .swatches :focus-visible { outline-color: var(--primary-text-color); outline-offset: 2px; }

.colors { display: grid; grid-template-columns: repeat(9, 1fr); gap: 6px; justify-items: center; padding-block: 2px; }
.swatches { display: contents; }
.swatches button, .colors > span {
  width: 100%; max-width: 34px; aspect-ratio: 1; border-radius: 50%; border: 1px solid var(--divider-color);
}
.colors > span {
  position: relative; border: 0; background: conic-gradient(red, yellow, lime, cyan, blue, magenta, red);
}
.colors > span:has(:focus-visible) { outline: 2px solid var(--primary-text-color); outline-offset: 2px; }
.colors input { position: absolute; width: 100%; height: 100%; opacity: 0; cursor: pointer; }

.idle { display: flex; flex-wrap: wrap; align-items: center; justify-content: end; gap: 8px; }
.idle p { flex: 1 1 160px; font-size: 13px; line-height: 18px; color: var(--secondary-text-color); }
.fields { display: grid; grid-template-columns: 2fr 1fr 1fr; gap: 8px; }
.fields label { display: grid; min-width: 0; padding: 6px 10px; border-radius: var(--radius); background: var(--fill); }
.fields label:focus-within { outline: 2px solid var(--primary-color); }
/* Below 16px, iOS zooms in on a field. */
.fields input { width: 100%; min-width: 0; outline: 0; font-size: 16px; }
.options { display: flex; gap: 20px; padding-inline: 4px; }
.options label { display: flex; flex-direction: row-reverse; align-items: center; gap: 8px; min-height: 32px; }
.options input { width: 18px; height: 18px; accent-color: var(--primary-color); }
.error { color: var(--error-color); font-size: 13px; overflow-wrap: anywhere; }
.actions { display: flex; flex-wrap: wrap; justify-content: end; gap: 4px; }
.editor button { height: 36px; padding: 0 14px; border-radius: 18px; font-weight: 500; color: var(--primary-color); }
.idle button { background: color-mix(in srgb, var(--primary-color) 14%, transparent); }
.editor .primary { color: var(--text-primary-color); background: var(--primary-color); }
.editor .danger { margin-inline-end: auto; color: var(--error-color); }
.editor .asking { color: white; background: var(--error-color); }

@container (width < 280px) {
  .colors { grid-template-columns: repeat(5, 1fr); }
  .fields { grid-template-columns: 1fr 1fr; }
  .fields .name { grid-column: span 2; }
}
@media (hover: hover) {
  .opener:enabled:hover, .chips button:hover, .edit:hover, .editor button:hover {
    background-image: linear-gradient(var(--fill), var(--fill));
  }
}
`;
