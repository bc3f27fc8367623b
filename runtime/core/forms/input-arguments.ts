/** The arguments that hold what a person enters, beside the ids that the app knows. */
export const INPUT_ARGUMENTS = ['body', 'input'] as const;
