/** Calls that arrive while `work` runs are folded into one more run, so answers never pile up or cross. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | null = null;
  let wantedAgain = false;
  const runUntilCurrent = async (): Promise<void> => {
    try {
      do {
        wantedAgain = false;
        // A failure matters only if no newer run replaces it.
        await work().catch((error: unknown) => {
          if (!wantedAgain) throw error;
        });
      } while (wantedAgain);
    } finally {
      running = null;
    }
  };
  return () => {
    wantedAgain = true;
    return (running ??= runUntilCurrent());
  };
}
