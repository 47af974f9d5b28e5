/** Lookout's library. The exported packages are its promised interface; the others may change. */
module lookout.core {
  requires static transitive org.jspecify;

  exports lookout.hoa;
  exports lookout.ltl;
  exports lookout.monitor;
  exports lookout.rational;
  exports lookout.sensing;
}
