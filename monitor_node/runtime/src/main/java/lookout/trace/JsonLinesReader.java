package lookout.trace;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.input.TextFiles;
import lookout.ltl.Truth;
import lookout.rational.Observation;
import lookout.text.Spelling;

/** Reads a JSON object for each step. An atom that is null or absent is unknown. */
final class JsonLinesReader implements StepReader {
  private static final String EXAMPLE =
      "write an object on each line, such as {\"a\": true, \"b\": null}";
  private static final int MAX_KEYS_REMEMBERED = 20_000;

  private final JsonParser parser;
  private final Place file;
  private final Vocabulary atoms;
  private final MissingAtoms missingAtoms;
  private final Map<String, Integer> atomOfKey = new HashMap<>();
  private final long[] setInStep;
  private long step;

  JsonLinesReader(InputStream in, Place file, Vocabulary atoms) throws IOException {
    this.parser =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Lines.LONGEST).build())
            .build()
            .createParser(in);
    this.file = file;
    this.atoms = atoms;
    this.missingAtoms = new MissingAtoms(atoms);
    this.setInStep = new long[atoms.names().size()];
  }

  @Override
  public boolean next(Observation observation) throws IOException {
    try {
      JsonToken token = parser.nextToken();
      if (token == null) {
        return false;
      }
      if (token != JsonToken.START_OBJECT) {
        throw new InputException(place(), "this is not a JSON object", EXAMPLE);
      }
      step++;
      observation.fill(Truth.UNKNOWN);
      for (String key; (key = parser.nextFieldName()) != null; ) {
        field(key, observation);
      }
      return true;
    } catch (JacksonException e) {
      String reason = e.getOriginalMessage().lines().findFirst().orElse("");
      throw new InputException(
          place(),
          "this is not JSON: " + Spelling.printable(reason.replaceFirst(" \\(start marker.*", "")),
          reason.contains("UTF-8") ? TextFiles.SAVE_AS_UTF8 : EXAMPLE,
          e);
    }
  }

  @Override
  public void finish() {
    missingAtoms.warn(file, Truth.UNKNOWN);
  }

  private void field(String key, Observation observation) throws IOException {
    int atom = atomOf(key);
    JsonToken token = parser.nextToken();
    if (atom < 0) {
      parser.skipChildren();
      return;
    }
    if (setInStep[atom] == step) {
      throw new InputException(
          place(), Spelling.quote(key) + " is given twice in one step", "remove one of the two");
    }
    setInStep[atom] = step;
    Truth truth =
        switch (token) {
          case VALUE_TRUE -> Truth.TRUE;
          case VALUE_FALSE -> Truth.FALSE;
          case VALUE_NULL -> Truth.UNKNOWN;
          default -> Cells.truth(parser.getText());
        };
    if (truth == null) {
      throw new InputException(
          place(),
          Spelling.quote(key)
              + " is "
              + Spelling.quote(parser.getText())
              + ", which is neither true nor false",
          "write true or false, and null for unknown");
    }
    observation.set(atom, truth);
  }

  private int atomOf(String key) {
    Integer known = atomOfKey.get(key);
    if (known != null) {
      return known;
    }
    String name = TextFiles.canonical(TextFiles.trim(key));
    int atom = atoms.indexOf(name);
    if (atom >= 0) {
      missingAtoms.met(atom);
    } else {
      missingAtoms.stranger(name);
    }
    if (atomOfKey.size() < MAX_KEYS_REMEMBERED && key.length() < 256) {
      atomOfKey.put(key, atom);
    }
    return atom;
  }

  private Place place() {
    return file.atLine(parser.currentTokenLocation().getLineNr());
  }
}
