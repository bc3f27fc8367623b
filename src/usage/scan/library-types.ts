import ts from 'typescript';
import type { Catalog, LibraryExport, RepositoryEntry } from '../catalog.js';
import type { Origins } from '../program/origins.js';

const NONE: ReadonlySet<LibraryExport> = new Set();
/** A generic type can unfold without end. */
const MAX_TYPE_DEPTH = 10;

/** Recognises a library's repositories and exports among TypeScript's types and symbols. */
export class LibraryTypes {
  private readonly repositoriesByType = new Map<ts.Type, RepositoryEntry[]>();
  private readonly heldByType = new Map<ts.Type, ReadonlySet<LibraryExport>>();

  constructor(
    readonly checker: ts.TypeChecker,
    readonly catalog: Catalog,
    readonly origins: Origins,
  ) {}

  /** The repositories that a value of this type may be an instance of. */
  repositoriesOf(type: ts.Type): RepositoryEntry[] {
    let found = this.repositoriesByType.get(type);
    if (!found) {
      // Classes that extend each other are an error, which must not end the analysis.
      this.repositoriesByType.set(type, []);
      this.repositoriesByType.set(type, (found = [...new Set(this.findRepositories(type))]));
    }
    return found;
  }

  /** The repositories that declare a member, which a type such as `Pick<OrdersRepository, …>` has taken from them. */
  ownersOf(member: ts.Symbol | undefined): RepositoryEntry[] {
    return (member?.declarations ?? []).flatMap(({ parent }) =>
      ts.isClassLike(parent) ? this.repositoriesOf(this.checker.getTypeAtLocation(parent)) : [],
    );
  }

  /** The hook, option factory or document that a name stands for, through any imports and re-exports. */
  exportsBehind(symbol: ts.Symbol | undefined): LibraryExport[] {
    const isAlias = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    const target = isAlias ? this.checker.getAliasedSymbol(symbol) : symbol;
    const path = target?.valueDeclaration && this.origins.inLibrary(target.valueDeclaration.getSourceFile());
    return target && path !== undefined ? this.catalog.exportsAt(path, target.name) : [];
  }

  /** All that code could get at through a value of this type: by its members, its items or a call of it. */
  heldBy(type: ts.Type): ReadonlySet<LibraryExport> {
    const known = this.heldByType.get(type);
    if (known) return known;
    const held = new Set<LibraryExport>();
    const depths = new Map([[type, 0]]);
    // The map grows during the loop.
    for (const [each, depth] of depths) {
      const cached = this.heldByType.get(each);
      for (const exported of cached ?? this.repositoriesOf(each)) held.add(exported);
      if (cached || depth === MAX_TYPE_DEPTH) continue;
      for (const inner of this.typesInside(each, held)) if (!depths.has(inner)) depths.set(inner, depth + 1);
    }
    if (held.size > 0) {
      this.heldByType.set(type, held);
      return held;
    }
    // The types inside hold nothing either. That is kept only for those that were searched to a fair depth themselves.
    for (const [each, depth] of depths) if (depth < MAX_TYPE_DEPTH / 2) this.heldByType.set(each, NONE);
    return held;
  }

  typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
    if (!isTypeReference(type)) return type.aliasTypeArguments ?? [];
    // After those that are written comes the type of `this`.
    return this.checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  /** Whether the team's own code says which members a type has. */
  isOwnType(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    return declaration !== undefined && this.origins.isOwn(declaration.getSourceFile());
  }

  /** Whether a type is `any` for want of a declaration, as after an import that leads nowhere. */
  isUnresolved(type: ts.Type): boolean {
    return (type.flags & ts.TypeFlags.Any) !== 0 && type !== this.checker.getAnyType();
  }

  private findRepositories(type: ts.Type): RepositoryEntry[] {
    if (type.isUnionOrIntersection()) return type.types.flatMap((member) => this.repositoriesOf(member));
    if (type.flags & ts.TypeFlags.Instantiable) {
      const constraint = this.checker.getBaseConstraintOfType(type);
      return constraint ? this.repositoriesOf(constraint) : [];
    }
    const symbol = type.getSymbol();
    if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) || isClassValue(type)) return [];
    const file = symbol.declarations?.[0]?.getSourceFile();
    const isLibraryClass = file && symbol.flags & ts.SymbolFlags.Class && this.origins.inLibrary(file) !== undefined;
    const repository = isLibraryClass ? this.catalog.repositoryNamed(symbol.name) : undefined;
    if (repository) return [repository];
    if (!file || !this.origins.isOwn(file)) return [];
    const bases = this.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
    return bases.flatMap((base) => this.repositoriesOf(base));
  }

  private typesInside(type: ts.Type, held: Set<LibraryExport>): readonly ts.Type[] {
    const { checker } = this;
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.Instantiable) return [checker.getBaseConstraintOfType(type) ?? []].flat();
    if (!isObjectType(type) || this.repositoriesOf(type).length > 0) return [];
    // A component or a service is handed to its framework as a class. Only a repository's own class counts.
    if (isClassValue(type))
      return [instanceTypeOf(type, checker)].filter((each) => this.repositoriesOf(each).length > 0);

    const declaration = type.getSymbol()?.declarations?.[0];
    const isModule = declaration !== undefined && ts.isSourceFile(declaration);
    const file = declaration?.getSourceFile();
    if (file && this.origins.isGenerated(file) && !isModule) return [];
    const isMapped = (type.objectFlags & ts.ObjectFlags.Mapped) !== 0;
    if (file && !this.origins.isOwn(file) && !this.origins.isGenerated(file) && !isMapped)
      return this.typeArgumentsOf(type);

    const members = checker.getPropertiesOfType(type).filter(isPublic);
    return [
      ...(isMapped ? [] : this.typeArgumentsOf(type)),
      ...members.flatMap((member) => this.typesOfMember(member, held, isModule, isMapped)),
      ...checker.getIndexInfosOfType(type).map((index) => index.type),
      ...type.getCallSignatures().map((signature) => signature.getReturnType()),
    ];
  }

  private typesOfMember(member: ts.Symbol, held: Set<LibraryExport>, isExport: boolean, isMapped: boolean): ts.Type[] {
    for (const exported of isExport ? this.exportsBehind(member) : []) held.add(exported);
    const owners = isMapped ? this.ownersOf(member) : [];
    for (const owner of owners) held.add(owner);
    // A library exports thousands of constants, whose types are costly and hold no repository.
    const file = member.valueDeclaration?.getSourceFile();
    const isGenerated = file !== undefined && this.origins.isGenerated(file) && !(member.flags & ts.SymbolFlags.Class);
    return isGenerated || owners.length > 0 ? [] : [this.checker.getTypeOfSymbol(member)];
  }
}

export function isObjectType(type: ts.Type): type is ts.ObjectType {
  return (type.flags & ts.TypeFlags.Object) !== 0;
}

function isTypeReference(type: ts.Type): type is ts.TypeReference {
  return isObjectType(type) && (type.objectFlags & ts.ObjectFlags.Reference) !== 0;
}

/** Whether it is the type of a class itself, and not of its instances. */
export function isClassValue(type: ts.Type): boolean {
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  return isClass && isObjectType(type) && (type.objectFlags & ts.ObjectFlags.Anonymous) !== 0;
}

export function instanceTypeOf(classValue: ts.Type, checker: ts.TypeChecker): ts.Type {
  return checker.getDeclaredTypeOfSymbol(classValue.symbol);
}

function isPublic({ valueDeclaration, name }: ts.Symbol): boolean {
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : ts.ModifierFlags.None;
  return !(modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier) && !name.startsWith('#');
}
