import { printable } from '../formats/printable.js';

/** Markup that is safe to place in a page. Text becomes markup only through `html`. */
class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Markup };

/** What a template takes. `false` and `undefined` leave nothing, so `condition && html` works. */
export type Content = Markup | string | number | bigint | false | undefined | readonly Content[];

/** A template whose values stay text, between tags and inside quoted attributes alike. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((page, part, at) => page + render(values[at - 1]) + part));
}

/** For markup that holds no user's text, or that a serializer has escaped already. */
export function trusted(source: string): Markup {
  return new Markup(source);
}

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.toString();
  if (typeof content === 'object') return content.map(render).join('');
  return String(content)
    .replace(/[^\n\t]+/g, (line) => printable(line))
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
