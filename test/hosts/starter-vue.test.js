const assert = require("node:assert/strict");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const COMPONENT = "src/components/HelloWorld.vue";
const STORE = "src/stores/counter.ts";

describe("create-vue, with all options", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let component;
  let store;

  before(() => {
    project = new Starter();
    project.generate(
      "create-vue app --ts --jsx --router --pinia --vitest --playwright --eslint --prettier",
    );
    project.pin("vue").install();
    project.init();
    store = project.edit(STORE, "count.value * 2", "count.value |> Math.abs |> % * 2");
    project.edit(COMPONENT, "defineProps", "const props = defineProps");
    project.edit(
      COMPONENT,
      "</script>",
      "const text = props.msg|>%.trim()|>`${%} piped`\n</script>",
    );
    component = project.edit(COMPONENT, "{{ msg }}", "{{ text }}");
    project.edit("e2e/vue.spec.ts", "page.goto('/')", "('/' |> page.goto(%))");
  });

  it("builds", () => {
    project.sh("npm run build");
    assert.match(project.sh("cat dist/assets/*.js"), /\.trim\(\)\} piped`/);
  });

  it("fails the type check in a module and in a component", () => {
    const wrong = {
      [STORE]: store.replace("Math.abs", "JSON.parse"),
      [COMPONENT]: component.replace("%.trim()", "Math.abs"),
    };
    const both = /^(?=[^]*counter\.ts\(6,\d+\): error)(?=[^]*HelloWorld\.vue\(5,\d+\): error)/;
    project.assertFailsWith(wrong, "npm run type-check", both);
  });

  it("passes its tests, and finds those that need a browser", () => {
    assert.match(project.sh("npm run test:unit -- --run"), /1 passed/);
    assert.match(project.sh("npm run test:e2e -- --list"), /vue\.spec\.ts:5:1/);
  });

  it("passes both linters, which fix nothing", () => {
    project.sh("npm run lint");
    assert.deepEqual([project.read(STORE), project.read(COMPONENT)], [store, component]);
  });

  it("formats", () => {
    project.sh("npm run format");
    assert.match(project.read(COMPONENT), /props\.msg \|> %\.trim\(\) \|> `/);
  });
});
