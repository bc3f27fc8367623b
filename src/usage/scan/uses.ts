import type ts from 'typescript';
import type { Doubt } from '../call-site.js';
import type { Gateway } from '../catalog.js';

export interface Line {
  file: string;
  line: number;
}

export interface Use extends Line {
  uncertain?: Doubt;
}

/** Collects the lines that use each method. */
export class Uses {
  private readonly byMethod = new Map<string, Map<string, Use>>();
  /** The members of other types that a repository's methods have been given as. */
  private readonly standIns = new Map<ts.Declaration, Set<string>>();
  private readonly otherCalls: { member: ts.Symbol; at: Line }[] = [];

  add(methods: Iterable<string>, at: Line, uncertain?: Doubt): void {
    const use = { ...at, ...(uncertain && { uncertain }) };
    const key = `${at.file}:${at.line}`;
    for (const method of methods) {
      let lines = this.byMethod.get(method);
      if (!lines) this.byMethod.set(method, (lines = new Map()));
      if (!uncertain || !lines.has(key)) lines.set(key, use);
    }
  }

  addAll(gateways: Iterable<Gateway>, at: Line, uncertain?: Doubt): void {
    for (const { methods } of gateways) this.add(methods, at, uncertain);
  }

  /** From now on, and before, a use of the member is a use of these methods. */
  addStandIn(member: ts.Symbol, methods: readonly string[]): void {
    for (const declaration of member.declarations ?? [])
      this.standIns.set(declaration, new Set([...(this.standIns.get(declaration) ?? []), ...methods]));
  }

  /** A use of a member that has a method's name but is no repository's. It may turn out to stand in for one. */
  addOtherCall(member: ts.Symbol, at: Line): void {
    this.otherCalls.push({ member, at });
  }

  /** Once all files have been scanned. */
  collected(): Map<string, Use[]> {
    for (const { member, at } of this.otherCalls)
      for (const declaration of member.declarations ?? []) this.add(this.standIns.get(declaration) ?? [], at);
    return new Map([...this.byMethod].map(([method, lines]) => [method, [...lines.values()]]));
  }
}
