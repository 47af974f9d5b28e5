package lookout.condition;

/** An array whose elements can only be found one after another, by going through a source. */
abstract class Sequential extends Values {
  final Values source;

  /** For each slot of the block, set by {@link #emit}. */
  final int[] origins = new int[BLOCK];

  private int sourceLength;
  private int sourceNext;
  private int position;

  Sequential(Kind kind, Values source) {
    super(kind, true);
    this.source = source;
  }

  /** Puts the next element in a slot of the block. */
  abstract void emit(Evaluation e, int slot);

  @Override
  final int origin(int slot) {
    return origins[slot];
  }

  /** Loads the block of the source that starts at this index. */
  void load(Evaluation e, int from, int count) {
    source.fill(e, from, count);
  }

  /** Goes back to the first element of a source that has this length. */
  void rewind(int length) {
    sourceLength = length;
    sourceNext = 0;
    position = 0;
  }

  /** Moves to the source's next value, and gives its place in the source's block. */
  final int advance(Evaluation e) {
    int slot = sourceNext % BLOCK;
    if (slot == 0) {
      load(e, sourceNext, Math.min(BLOCK, sourceLength - sourceNext));
    }
    sourceNext++;
    return slot;
  }

  @Override
  final void fill(Evaluation e, int from, int count) {
    if (from < position) {
      rewind(sourceLength);
    }
    for (; position < from; position++) {
      emit(e, 0);
    }
    for (int slot = 0; slot < count; slot++) {
      emit(e, slot);
    }
    position += count;
  }
}
