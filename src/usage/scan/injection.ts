// The providers of Angular and Nest are typed `any`, yet say exactly under which type a repository will be injected.
import ts from 'typescript';
import { followConversion } from './conversions.js';
import { instanceTypeOf, isClassValue } from './library-types.js';
import type { Scan } from './scan.js';
import { calleeName, keyOf, propertyOf } from './syntax.js';

const PROVIDED_VALUES = ['useClass', 'useExisting', 'useValue', 'useFactory'];
const FACTORY_ARGUMENTS = ['deps', 'inject'];
const PROVIDER_LISTS = ['providers', 'viewProviders', 'exports'];

/** Follows a value that is part of a provider or is an injection token, and tells whether it is. */
export function followInjection(scan: Scan, type: ts.Type, enclosing: [ts.Expression, ...ts.Node[]]): boolean {
  const { checker } = scan;
  const [value] = enclosing;
  const injectAs = (target: ts.Type): true => {
    followConversion(scan, providedBy(checker, type), target, scan.lineOf(value));
    return true;
  };

  const { parent } = value;
  if (ts.isCallExpression(parent) && ts.isDecorator(parent.parent) && calleeName(parent) === 'Inject')
    return injectAs(checker.getTypeAtLocation(parent.parent.parent));

  const index = enclosing.findIndex(ts.isObjectLiteralExpression);
  const [inner, object] = [enclosing[index - 1], enclosing[index]];
  if (!inner || !object || !ts.isObjectLiteralExpression(object))
    return isProviderType(checker.getContextualType(value));
  const property = object.properties.find((each) => each === inner || each === inner.parent);
  const key = (property && keyOf(property)) ?? '';
  const token = propertyOf(object, 'provide');
  if (!token) return PROVIDER_LISTS.includes(key);
  if (PROVIDED_VALUES.includes(key)) return injectAs(injectedBy(scan, checker.getTypeAtLocation(token)));
  if (FACTORY_ARGUMENTS.includes(key) && ts.isArrayLiteralExpression(parent))
    return injectAs(factoryParameter(checker, object, parent.elements.indexOf(value)));
  return key === 'provide';
}

/** The instance of a class, the result of a factory, or the value itself. */
function providedBy(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  return isClassValue(type) ? instanceTypeOf(type, checker) : (type.getCallSignatures()[0]?.getReturnType() ?? type);
}

/** The instance of a class, or the `T` of an `InjectionToken<T>`. A string or a symbol says nothing. */
function injectedBy({ checker, types }: Scan, token: ts.Type): ts.Type {
  if (isClassValue(token)) return instanceTypeOf(token, checker);
  return types.typeArgumentsOf(token)[0] ?? checker.getUnknownType();
}

function factoryParameter(checker: ts.TypeChecker, provider: ts.ObjectLiteralExpression, index: number): ts.Type {
  const factory = propertyOf(provider, 'useFactory');
  const parameter = factory && checker.getTypeAtLocation(factory).getCallSignatures()[0]?.parameters[index];
  return parameter ? checker.getTypeOfSymbol(parameter) : checker.getUnknownType();
}

function isProviderType(type: ts.Type | undefined): boolean {
  return type?.isUnion() === true && type.types.some((member) => member.getSymbol()?.name === 'ClassProvider');
}
