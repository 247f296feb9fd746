// An AssemblyScript transform that inlines only what is marked @inline. The optimiser would otherwise merge all stages
// into one function, which has fewer registers for each loop and takes the runtime longer to optimise.

import binaryen from "assemblyscript/binaryen";

export default class KeepStages {
  /** @param {binaryen.Module} module */
  afterCompile(module) {
    binaryen.setPassArgument("no-inline", "*");
    module.runPasses(["no-inline"]);
  }
}
