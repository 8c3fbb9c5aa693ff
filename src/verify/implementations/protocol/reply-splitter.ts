const REPLY_WORDS = ['ok', 'error', 'unsupported'];
const REPLY_START = new RegExp(`(?<=^|\\n)(?:${REPLY_WORDS.join('|')})[ \\t\\r\\n]`);

/** Sorts an adapter's standard output, in whatever pieces it comes, into replies and log. */
export class ReplySplitter {
  /** The reply so far, while its line has not ended. */
  unfinishedReply = '';
  /** The start of a line, too short to tell whether it is a reply. */
  private undecided = '';
  private inLogLine = false;

  constructor(
    private readonly onReply: (line: string) => void,
    private readonly onLog: (text: string) => void,
  ) {}

  /** Whether a line that is, or may become, a reply has begun. */
  get midReply(): boolean {
    return this.unfinishedReply !== '' || REPLY_WORDS.includes(this.undecided);
  }

  write(piece: string): void {
    let rest = this.undecided + piece;
    this.undecided = '';
    while (rest) {
      rest = this.unfinishedReply || this.inLogLine ? this.continueLine(rest) : this.seek(rest);
    }
  }

  private continueLine(text: string): string {
    const newline = text.indexOf('\n');
    const taken = newline < 0 ? text : text.slice(0, newline + 1);
    if (this.inLogLine) {
      this.inLogLine = newline < 0;
      this.onLog(taken);
    } else if (newline < 0) {
      this.unfinishedReply += taken;
    } else {
      const line = this.unfinishedReply + taken;
      this.unfinishedReply = '';
      this.onReply(line.trimEnd());
    }
    return text.slice(taken.length);
  }

  /** From the start of a line, passes over all log lines at once. */
  private seek(text: string): string {
    const reply = text.search(REPLY_START);
    if (reply >= 0) {
      if (reply > 0) this.onLog(text.slice(0, reply));
      this.unfinishedReply = text[reply];
      return text.slice(reply + 1);
    }
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    this.inLogLine = !REPLY_WORDS.some((word) => word.startsWith(lastLine));
    if (!this.inLogLine) this.undecided = lastLine;
    this.onLog(text.slice(0, text.length - this.undecided.length));
    return '';
  }
}
