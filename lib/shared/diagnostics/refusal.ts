/** Gives up on something that a user wrote, with what is wrong and the fix. The catcher knows where. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}
