// JavaScript's own engine cannot be stopped, and a timeout would end at another point on each machine. This tries the
// same paths in the same order, and counts them.
import type { AST } from '@eslint-community/regexpp';
import type { CharacterNode, ParsedPattern } from './syntax.js';

interface State {
  at: number;
  captures?: Capture;
}

interface Capture {
  group: AST.CapturingGroup;
  characters: () => string[];
  earlier?: Capture;
}

/** What is to be done next. `false` backtracks to the last choice, and a state is a match. */
type Step = (() => Step) | State | false;
type Continuation = (state: State) => Step;
/** A lookbehind matches backwards. */
type Direction = 1 | -1;

/** Whether the pattern matches somewhere in the text, or undefined where finding out takes more steps. */
export function matchWithin(steps: number, pattern: ParsedPattern, text: string): boolean | undefined {
  return new Backtracker(pattern, text, steps).search();
}

class Backtracker {
  private readonly characters: string[];
  private choices: Step[] = [];

  constructor(
    private readonly pattern: ParsedPattern,
    text: string,
    private stepsLeft: number,
  ) {
    this.characters = pattern.flags.includes('u') ? [...text] : text.split('');
  }

  search(): boolean | undefined {
    for (let at = 0; at <= this.characters.length && this.stepsLeft > 0; at++) {
      if (this.run(this.pattern.root.alternatives, { at }, 1) && this.stepsLeft > 0) return true;
    }
    return this.stepsLeft > 0 ? false : undefined;
  }

  /** A loop in place of recursion, so that a long text needs no deep stack. */
  private run(alternatives: AST.Alternative[], start: State, direction: Direction): State | undefined {
    const outerChoices = this.choices;
    this.choices = [];
    let step: Step | undefined = this.either(alternatives, start, direction, (end) => end);
    while (step !== undefined && typeof step !== 'object' && this.stepsLeft > 0) {
      this.stepsLeft--;
      step = step === false ? this.choices.pop() : step();
    }
    this.choices = outerChoices;
    return typeof step === 'object' ? step : undefined;
  }

  private either(
    alternatives: AST.Alternative[],
    state: State,
    direction: Direction,
    next: Continuation,
    index = 0,
  ): Step {
    const alternative = alternatives[index];
    if (!alternative) return false;
    if (index + 1 < alternatives.length)
      this.choices.push(() => this.either(alternatives, state, direction, next, index + 1));
    return this.sequence(alternative.elements, state, direction, next);
  }

  private sequence(elements: AST.Element[], state: State, direction: Direction, next: Continuation, done = 0): Step {
    const element = elements.at(direction === 1 ? done : -1 - done);
    if (!element) return () => next(state);
    return () =>
      this.element(element, state, direction, (after) => this.sequence(elements, after, direction, next, done + 1));
  }

  private element(node: AST.Element, state: State, direction: Direction, next: Continuation): Step {
    switch (node.type) {
      case 'Group':
        return this.either(node.alternatives, state, direction, next);
      case 'CapturingGroup':
        return this.either(node.alternatives, state, direction, ({ at, captures }) => {
          const characters = (): string[] => this.characters.slice(Math.min(state.at, at), Math.max(state.at, at));
          return next({ at, captures: { group: node, characters, earlier: captures } });
        });
      case 'Quantifier':
        return this.repeat(node, state, direction, next);
      case 'Assertion': {
        const after = this.assert(node, state);
        return after ? next(after) : false;
      }
      case 'Backreference':
        return this.backreference(node, state, direction, next);
      default:
        return this.character(node, state, direction, next);
    }
  }

  private character(node: CharacterNode, state: State, direction: Direction, next: Continuation): Step {
    const character = this.characters[direction === 1 ? state.at : state.at - 1];
    const isAccepted = character !== undefined && this.pattern.accepts(node, character);
    return isAccepted && next({ at: state.at + direction, captures: state.captures });
  }

  private repeat(node: AST.Quantifier, state: State, direction: Direction, next: Continuation, count = 0): Step {
    const stop = (): Step => next(state);
    if (count === node.max) return stop;
    const again = (): Step =>
      this.element(node.element, state, direction, (after) => {
        const isEndless = count >= node.min && after.at === state.at;
        return !isEndless && this.repeat(node, after, direction, next, count + 1);
      });
    if (count < node.min) return again;
    this.choices.push(node.greedy ? stop : again);
    return node.greedy ? again : stop;
  }

  private backreference(node: AST.Backreference, state: State, direction: Direction, next: Continuation): Step {
    const groups = [node.resolved].flat();
    let capture = state.captures;
    while (capture && !groups.includes(capture.group)) {
      capture = capture.earlier;
      this.stepsLeft--;
    }
    const wanted = capture?.characters() ?? [];
    this.stepsLeft -= wanted.length;
    const at = state.at + direction * wanted.length;
    const found = this.characters.slice(Math.max(0, Math.min(state.at, at)), Math.max(state.at, at));
    const textOf = (characters: string[]): string =>
      this.pattern.flags.includes('i') ? characters.join('').toLowerCase() : characters.join('');
    return textOf(found) === textOf(wanted) && next({ at, captures: state.captures });
  }

  /** The state after an assertion that holds. */
  private assert(node: AST.Assertion, state: State): State | undefined {
    if (node.kind !== 'lookahead' && node.kind !== 'lookbehind')
      return this.isBoundary(node, state) ? state : undefined;
    const match = this.run(node.alternatives, state, node.kind === 'lookahead' ? 1 : -1);
    if (node.negate) return match ? undefined : state;
    return match && { at: state.at, captures: match.captures };
  }

  private isBoundary(node: AST.BoundaryAssertion, { at }: State): boolean {
    const before = this.characters[at - 1];
    const after = this.characters[at];
    if (node.kind === 'word') return (/\w/.test(before ?? '') !== /\w/.test(after ?? '')) !== node.negate;
    const beyond = node.kind === 'start' ? before : after;
    return beyond === undefined || (this.pattern.flags.includes('m') && /[\n\r\u2028\u2029]/.test(beyond));
  }
}
