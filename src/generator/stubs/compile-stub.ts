import Handlebars from 'handlebars';
import { didYouMean } from '../names/did-you-mean.js';

export interface CompiledStub {
  template: Handlebars.TemplateDelegate;
  /** The stubs that it includes with `{{> name}}`. */
  partials: string[];
}

const ownHelpers = ['if', 'unless', 'each', 'with', 'lookup'];

/** Compiles a stub so that every unknown name is an error, and `Dummy` words are filled in. */
export function compileStub(body: string, helperNames: string[]): CompiledStub {
  const program = Handlebars.parse(body);
  const preparer = new Preparer([...ownHelpers, ...helperNames]);
  preparer.accept(program);
  // The whitespace around blocks is already trimmed, and trimming it twice would eat blank lines.
  const options = { noEscape: true, strict: true, ignoreStandalone: true };
  return { template: Handlebars.compile(program, options), partials: preparer.partials };
}

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

class Preparer extends Handlebars.Visitor {
  readonly partials: string[] = [];
  readonly #helperNames: string[];

  constructor(helperNames: string[]) {
    super();
    this.#helperNames = helperNames;
  }

  override Program(program: hbs.AST.Program): void {
    super.Program(program);
    program.body = program.body.map(withPlaceholders);
  }

  override MustacheStatement(call: hbs.AST.MustacheStatement): void {
    this.#check(call);
    super.MustacheStatement(call);
  }

  override BlockStatement(call: hbs.AST.BlockStatement): void {
    this.#check(call);
    super.BlockStatement(call);
  }

  override SubExpression(call: hbs.AST.SubExpression): void {
    this.#check(call);
    super.SubExpression(call);
  }

  override PartialStatement(partial: hbs.AST.PartialStatement): void {
    if ('original' in partial.name) this.partials.push(partial.name.original);
    super.PartialStatement(partial);
  }

  /** Strict mode alone lets an unknown name through as an argument: `{{#if typo}}`. */
  override PathExpression(path: hbs.AST.PathExpression): void {
    Object.assign(path, { strict: true });
  }

  #check(call: Call): void {
    const path = call.path as hbs.AST.PathExpression;
    const name = String(path.original);
    const isHelper = this.#helperNames.includes(name);
    if (call.params.length > 0 && !isHelper) {
      const hint = didYouMean(name, this.#helperNames);
      throw new Handlebars.Exception(`there is no helper "${name}". ${hint}`, call);
    }
    // Without arguments it is a variable, even where a helper has the same name.
    if (call.params.length === 0 && isHelper) path.original = `./${name}`;
  }
}

/** Only the stub's own text goes through the `dummy` helper, so no value is ever expanded again. */
function withPlaceholders(statement: hbs.AST.Statement): hbs.AST.Statement {
  const { type, value, loc } = statement as hbs.AST.ContentStatement;
  if (type !== 'ContentStatement' || !value.includes('Dummy')) return statement;
  const call = {
    type: 'MustacheStatement',
    path: { type: 'PathExpression', parts: ['dummy'], original: 'dummy', depth: 0, loc },
    params: [{ type: 'StringLiteral', value, original: value, loc }],
    strip: {},
    loc,
  };
  return call;
}
