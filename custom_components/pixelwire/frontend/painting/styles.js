// The squares are dark in every theme, like the board.

import { COLUMNS } from "./squares.js";

export const PAINTING_STYLES = `
.tools { display: flex; align-items: center; gap: 2px; margin-block: -4px; }
.tools p { flex: 1; padding-inline: 4px; font-size: 13px; line-height: 16px; color: var(--secondary-text-color); }
.squares {
  display: grid; grid-template-columns: repeat(${COLUMNS}, minmax(0, 1fr)); gap: 3px; padding: 3px;
  border-radius: 9px; background: #0d0e11; direction: ltr; touch-action: none; user-select: none; -webkit-user-select: none;
}
.squares button {
  height: 34px; overflow: hidden; border-radius: 6px; cursor: crosshair; background-color: #2a2d33;
  background-blend-mode: screen; font-size: 10px; color: white; text-shadow: 0 0 2px black, 0 0 2px black;
}
.squares button:not(:nth-child(${COLUMNS}n + 1), :hover, :focus-visible) { font-size: 0; }
.window { position: absolute; top: 13px; height: 26px; min-width: 4px; border-radius: 3px; outline: 2px solid white; }
.cursor { position: absolute; pointer-events: none; }
.cursor:focus-visible { outline-color: white; }
.painter .slider { --tint: var(--primary-color); }
`;
