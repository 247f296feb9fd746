/* global document */

import { smoke } from "./smoke.js";

const show = (textContent) => document.body.append(Object.assign(document.createElement("output"), { textContent }));

smoke().then(show, (error) => show(JSON.stringify(error.stack)));
