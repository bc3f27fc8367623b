/** Tells what is being done. `isLong` says beforehand that the run will take a while. */
export type Progress = (step: string, isLong?: boolean) => void;
