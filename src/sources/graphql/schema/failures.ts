import { isObjectType, type GraphQLNamedType } from 'graphql';

const FAILURE_NAME =
  /(Error|Problem|Failure|Exception|NotFound|Unauthori[sz]ed|Unauthenticated|Forbidden|Denied|Failed)s?$|^Invalid[A-Z]/;
const FAILURE_INTERFACE = /Error|Problem|Failure/;

/** Whether a member of a result union, or a type within a payload, reports a failure. */
export function isFailure(type: GraphQLNamedType): boolean {
  const interfaces = isObjectType(type) ? type.getInterfaces() : [];
  return FAILURE_NAME.test(type.name) || interfaces.some(({ name }) => FAILURE_INTERFACE.test(name));
}
