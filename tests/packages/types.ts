// Compiled, never run: the package's types must reach a user of TypeScript.

import { assertConforms, build, decode, decryptBoxes } from "badegg";
import { records } from "badegg/fast-check";

const [plain, flags]: [Uint8Array, Uint8Array] = decryptBoxes(3, build({ species: "Mew" }));
assertConforms(3, { read: (generation, stored) => ({ pid: stored[0] + generation + plain[0] + flags[0] }) });
records(3, { kind: "wild" }).map((record) => record.description.length);
// @ts-expect-error There is no such form.
decode(plain, { form: "raw" });
