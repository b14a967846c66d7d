// How many values a function takes from the stack: its arguments, and any axis.

export const operandCount = ({
  dyadic,
  hasAxis,
}: {
  readonly dyadic: boolean;
  readonly hasAxis: boolean;
}): number => 1 + Number(dyadic) + Number(hasAxis);
