// A debugger for the program that it is preloaded into, through the inspector's protocol.
// DEBUGGER holds its orders as JSON, and it prints each stop as `line function value`.
const { writeSync } = require("node:fs");
const { Session } = require("node:inspector");
const { isMainThread } = require("node:worker_threads");
const { SourceMapConsumer } = require("source-map-js");

const { file, breakpoints, actions = [] } = JSON.parse(process.env.DEBUGGER);
const session = new Session();
const maps = new Map();

// On its own thread, the inspector answers at once.
function ask(method, params) {
  let answer;
  session.post(method, params, (error, result) => (answer = { error, result }));
  if (answer.error) throw new Error(`${method}: ${answer.error.message}`);
  return answer.result;
}

function setBreakpoints({ params: { url, scriptId, sourceMapURL } }) {
  if (!url.endsWith(file) || !sourceMapURL) return;
  const map = new SourceMapConsumer(JSON.parse(Buffer.from(sourceMapURL.split(",")[1], "base64")));
  maps.set(scriptId, map);
  for (const line of breakpoints) {
    // Some debuggers take one of these places, and some take all.
    for (const place of map.allGeneratedPositionsFor({ source: map.sources[0], line, column: 0 })) {
      const location = { scriptId, lineNumber: place.line - 1, columnNumber: place.column };
      ask("Debugger.setBreakpoint", { location });
    }
  }
}

function report({ params: { callFrames } }) {
  const [{ location, functionName, callFrameId }] = callFrames;
  const place = { line: location.lineNumber + 1, column: location.columnNumber };
  const line = maps.get(location.scriptId)?.originalPositionFor(place).line;
  const expression = "typeof $ === 'undefined' ? '' : JSON.stringify($)";
  const { result } = ask("Debugger.evaluateOnCallFrame", { callFrameId, expression });
  writeSync(1, `${`${line} ${functionName} ${result.value ?? ""}`.trim()}\n`);
  session.post(`Debugger.${actions.shift() ?? "resume"}`);
}

if (isMainThread) {
  session.connect();
  session.on("Debugger.scriptParsed", setBreakpoints);
  session.on("Debugger.paused", report);
  ask("Debugger.enable");
}
