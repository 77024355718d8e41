// A Vite plugin that makes xterm.js, the largest part of the first download, smaller. It takes out what
// the page never switches on, and shortens the private names.
import { minifySync, parseSync } from "vite";

/** The fit add-on reaches into the terminal by these. */
const SHARED = ["_core", "_renderService"];

const NO_LISTENER = "() { return { dispose() {} }; }";

/** Each unused class is known by one of its methods. The text is what its callers still need of it. */
const UNUSED_CLASSES = {
  // `screenReaderMode`: the page has an announcer of its own.
  _handleBoundaryFocus: "",
  // `overviewRuler` and `registerDecoration`.
  _renderColorZone: "",
  _lineIntersectsZone: "",
  _doRefreshDecorations: "",
  // Hyperlinks, which the page refuses.
  _askForLink: `onShowLinkUnderline${NO_LISTENER} onHideLinkUnderline${NO_LISTENER}`,
  provideLinks: "",
  // `registerCharacterJoiner`.
  _getJoinedRanges: "getJoinedCharacters() { return []; }",
  // SHA-1, streams and touch gestures, which xterm.js itself never uses.
  _wrapUp: "",
  emitMany: "static fromArray() {}",
  newGestureEvent: `static isTouchDevice() {} static ignoreTarget${NO_LISTENER}`,
};

function emptiedClasses({ body }) {
  const classes = body
    .flatMap(({ declarations = [] }) => declarations.map(({ init }) => init))
    .filter((node) => node?.type === "ClassExpression");
  return Object.entries(UNUSED_CLASSES).map(([method, members]) => {
    const found = classes.filter((node) => node.body.body.some(({ key }) => key?.name === method));
    if (found.length !== 1) throw new Error(`xterm.js has ${found.length} classes with ${method}, and not one.`);
    return { ...found[0], text: `class { dispose() {} ${members} }` };
  });
}

/** A TypeScript namespace becomes `(inner => { inner.member = … })(outer ||= {})`, which no bundler prunes. */
function unreadMembers({ body }, source) {
  const count = (object, member) => source.split(`${object}.${member}`).length - 1;
  return body.flatMap(({ expression: { callee, arguments: [argument] = [] } = {} }) => {
    const [inner, outer] = [callee?.params?.[0]?.name, argument?.left?.name];
    if (!inner || !outer) return [];
    const isUnread = ({ expression: { left, right } = {} }) =>
      left?.object?.name === inner && right.type === "Identifier" && count(outer, left.property.name) === 0;
    const text = source.slice(callee.start, callee.end);
    return (callee.body.body ?? [])
      .filter((it) => isUnread(it) && text.split(`${inner}.${it.expression.left.property.name}`).length === 2)
      .map((statement) => ({ ...statement, text: ";" }));
  });
}

function withoutUnused(id, source) {
  const { program } = parseSync(id, source, { preserveParens: false });
  return [...emptiedClasses(program), ...unreadMembers(program, source)]
    .sort((a, b) => b.start - a.start)
    .reduce((code, { start, end, text }) => code.slice(0, start) + text + code.slice(end), source);
}

export function shortenXterm() {
  return {
    name: "shorten-xterm",
    apply: "build",
    transform: {
      filter: { id: /@xterm\/xterm\/lib\/xterm\.mjs$/ },
      handler(source, id) {
        const mangleProps = { include: /^_[a-z]/, reserved: SHARED };
        const { code, errors } = minifySync(id, withoutUnused(id, source), { module: true, mangleProps });
        if (errors.length > 0) this.error(errors[0].message);
        return { code, map: null };
      },
    },
  };
}
