const textOf = (view: object | undefined) => JSON.stringify(view && Object.entries(view).sort());

/** The view that a window shows, which runs ahead of its scenes while the user's changes make their round trip. */
export class HeldView<T extends object> {
  current?: T;
  private lastReceived = textOf(undefined);
  /** Reported, and not yet seen in a scene. */
  private reported: string[] = [];

  report(): T | undefined {
    this.reported.push(textOf(this.current));
    return this.current;
  }

  /** Takes a scene's view only where it is news: changed, and no echo of an earlier gesture. */
  receive(view: T | undefined, isMoving: boolean): void {
    const text = textOf(view);
    const isChanged = text !== this.lastReceived;
    this.lastReceived = text;
    const echo = this.reported.indexOf(text);
    if (echo >= 0) this.reported.splice(0, isChanged || echo === 0 ? echo + 1 : 0);
    else if (isChanged && !isMoving) [this.current, this.reported] = [view, []];
  }
}
