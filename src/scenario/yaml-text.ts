// YAML, which includes JSON, within limits that keep it quick.
import { CST, type Document, isScalar, Lexer, LineCounter, Parser, parseDocument, visit, type YAMLError } from 'yaml';
import { InputError } from './errors.js';
import { LIMITS } from './limits.js';

/** Each takes the library some time. */
const MOST_ERRORS = 1000;

export interface YamlText {
  readonly document: Document;
  readonly lines: LineCounter;
  /** Nothing stands twice in it. */
  readonly data: unknown;
}

/** `label` names the text in messages. */
export function readYaml(text: string, label: string): YamlText {
  checkShape(text, label);
  const lines = new LineCounter();
  // The library's own test for repeated keys takes quadratic time.
  const document = parseDocument(text, {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
    // Under a %YAML 1.1 header the keys y and on would otherwise be read as true.
    schema: 'core',
    logLevel: 'error',
    uniqueKeys: false,
  });
  const fail = (offset: number, message: string): never => {
    const { line, col } = lines.linePos(offset);
    throw new InputError(`${label}:${line}:${col}: ${message}`);
  };
  const [error] = [...document.errors, ...document.warnings];
  if (error) fail(error.pos[0], `${error.message}. ${adviceFor(error, text)}`);
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          fail(
            key.range?.[0] ?? 0,
            `Map keys must be unique, and "${String(key.value)}" stands twice. Keep one of the two.`,
          );
        seen.add(key.value);
      }
    },
  });
  try {
    return {
      document,
      lines,
      data: unshared(document.toJS({ maxAliasCount: LIMITS.aliases + 1 }), label, LIMITS.values),
    };
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`${label}: ${(cause as Error).message}. Check its anchors (&) and aliases (*).`);
  }
}

function adviceFor({ code, message }: YAMLError, text: string): string {
  if (code === 'TAB_AS_INDENT') return 'Indent with spaces.';
  if (/:\u00a0|^ {0,80}\u00a0/m.test(text))
    return 'It has no-break spaces, as text from a web page does. Replace them with plain ones.';
  if (code === 'MISSING_CHAR' && /quote/.test(message))
    return 'Close the quote. If the text goes on over more lines, indent them further than its key.';
  if (/^ {0,80}\/\//m.test(text)) return 'Begin a comment with #, and not with //.';
  return 'Check the indentation, brackets, commas and quotes up to here, and begin a title or a note with #.';
}

/** Goes through the text without building anything recursively. */
function checkShape(text: string, label: string): void {
  const parser = new Parser();
  let [aliases, errors] = [0, 0];
  const fail = (problem: string): never => {
    throw new InputError(`${label}:${text.slice(0, parser.offset).split('\n').length}: ${problem}`);
  };
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme))
      if (token.type === 'error' && ++errors > MOST_ERRORS)
        fail('is not YAML or JSON. Check that it is the right file.');
    // The stack also holds the document, and the value that is being read.
    if (parser.stack.length > LIMITS.nesting + 2)
      fail(`is nested over ${LIMITS.nesting} levels deep. Check its brackets and its indentation.`);
    if (CST.tokenType(lexeme) === 'alias' && ++aliases > LIMITS.aliases)
      fail(`has over ${LIMITS.aliases} aliases (*). Write some of them out.`);
  }
}

/** A deep copy in which nothing stands twice, so that an override changes one place only. */
export function unshared(data: unknown, label: string, mostValues = Infinity): unknown {
  let values = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++values > mostValues)
      throw new InputError(`${label}: has over ${mostValues} values once its aliases (*) are written out. Use fewer.`);
    if (typeof value !== 'object' || value === null) return value;
    if (depth > LIMITS.nesting)
      throw new InputError(
        `${label}: is nested over ${LIMITS.nesting} levels deep, or holds itself. Check its aliases (*).`,
      );
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (ArrayBuffer.isView(value)) return copy(Array.from(value as Float64Array), depth);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  };
  return copy(data, 1);
}
