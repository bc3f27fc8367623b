import { memberOf } from '../values.js';
import { keysOfField } from './field-names.js';
import { type ErrorReader, firstText, listWith } from './reader.js';

/**
 * Quarkus, whose paths begin with the Java method and its parameter:
 * `{ "title": "Constraint Violation", "violations": [{ "field": "create.pet.name", "message": "…" }] }`.
 * RESTEasy Classic has `parameterViolations` and `path`.
 */
export const readQuarkus: ErrorReader = (body, { hasField }) => {
  const classic = listWith(memberOf(body, 'parameterViolations'), 'path', 'message');
  const violations = classic ?? listWith(memberOf(body, 'violations'), 'field', 'message');
  // Zalando's problem library has the same title and list, with a `type` and without the prefix.
  const isCertain = classic || (firstText(body, 'title') === 'Constraint Violation' && !firstText(body, 'type'));
  const fieldErrors = violations?.map((violation) => {
    const whole = firstText(violation, 'field', 'path') ?? '';
    // Bean Validation ends the path to an item in `<list element>`.
    const keys = keysOfField(whole).filter((key) => !/^<.*>$/.test(key));
    const [inBody, asParameter] = [keys.slice(2), keys.slice(1)];
    const spellings = isCertain ? [inBody, keys, asParameter] : [keys, inBody];
    const field = spellings.find((each) => hasField(each)) ?? (isCertain && keys.length > 1 ? inBody : keys);
    return { field, message: String(violation['message']), code: firstText(violation, 'code') };
  });
  return fieldErrors && { fieldErrors };
};
