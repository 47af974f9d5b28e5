package lookout.bag.mcap;

/** The constants of the MCAP format, major version 0 (https://mcap.dev/spec). */
final class Mcap {
  /** The bytes {@code 0x89 M C A P 0 \r \n}, read as a little-endian number. */
  static final long MAGIC = 0x0A0D_3050_4143_4D89L;

  static final int HEADER = 0x01;
  static final int FOOTER = 0x02;
  static final int SCHEMA = 0x03;
  static final int CHANNEL = 0x04;
  static final int MESSAGE = 0x05;
  static final int CHUNK = 0x06;
  static final int MESSAGE_INDEX = 0x07;
  static final int CHUNK_INDEX = 0x08;
  static final int STATISTICS = 0x0B;
  static final int SUMMARY_OFFSET = 0x0E;
  static final int DATA_END = 0x0F;

  /** The opcode and the length that start every record. */
  static final int RECORD_PREFIX = 9;

  /** The channel, sequence number, log time and publish time before a message's payload. */
  static final int MESSAGE_FIELDS = 22;

  static final int FOOTER_FIELDS = 20;

  /** How {@link McapWriter} signs its files. */
  static final String LIBRARY = "lookout";

  private Mcap() {}
}
