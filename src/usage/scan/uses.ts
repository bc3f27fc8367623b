import type ts from 'typescript';
import type { Uncertainty } from '../call-site.js';
import type { LibraryExport } from '../catalog.js';

export interface Line {
  file: string;
  line: number;
}

export interface Use extends Line {
  uncertain?: Uncertainty;
}

/** Collects the lines that use each method. */
export class Uses {
  private readonly byMethod = new Map<string, Map<string, Use>>();
  /** By the member of an interface that a repository was assigned to, the methods that implement it. */
  private readonly methodsBehindMember = new Map<ts.Declaration, Set<string>>();
  private readonly possibleInterfaceCalls: { member: ts.Symbol; at: Line }[] = [];

  add(methods: Iterable<string>, at: Line, uncertain?: Uncertainty): void {
    const use = { ...at, ...(uncertain && { uncertain }) };
    const key = `${at.file}:${at.line}`;
    for (const method of methods) {
      let lines = this.byMethod.get(method);
      if (!lines) this.byMethod.set(method, (lines = new Map()));
      if (!uncertain || !lines.has(key)) lines.set(key, use);
    }
  }

  addAll(exports: Iterable<LibraryExport>, at: Line, uncertain?: Uncertainty): void {
    for (const { methods } of exports) this.add(methods, at, uncertain);
  }

  /** Every use of the member, found earlier or later, counts as a use of these methods. */
  addInterfaceMember(member: ts.Symbol, methods: readonly string[]): void {
    for (const declaration of member.declarations ?? [])
      this.methodsBehindMember.set(
        declaration,
        new Set([...(this.methodsBehindMember.get(declaration) ?? []), ...methods]),
      );
  }

  /** A use of a member that has a method's name but is no repository's. A repository may turn out to implement it. */
  addPossibleInterfaceCall(member: ts.Symbol, at: Line): void {
    this.possibleInterfaceCalls.push({ member, at });
  }

  /** Once all files have been scanned. */
  collected(): Map<string, Use[]> {
    for (const { member, at } of this.possibleInterfaceCalls)
      for (const declaration of member.declarations ?? [])
        this.add(this.methodsBehindMember.get(declaration) ?? [], at);
    return new Map([...this.byMethod].map(([method, lines]) => [method, [...lines.values()]]));
  }
}
