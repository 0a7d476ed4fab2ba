package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;

/** Lays out JSON files alike on every platform. */
public final class Json {
  // As ASCII, a file is safe to print whatever a subject said.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /** What a file holds. */
  public interface Content {
    /** Writes one value. */
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Returns the text of a file. */
  public static String of(Content content) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      content.writeTo(new WellFormed(json));
    }
    // Only a string can hold these: the start of a command to a CI system, and DEL.
    return text.toString().replace("##", "#\\u0023").replace("\177", "\\u007F") + "\n";
  }

  /** Replaces each lone surrogate, for which strict parsers refuse the whole file. */
  private static final class WellFormed extends JsonGeneratorDelegate {
    WellFormed(JsonGenerator json) {
      super(json);
    }

    @Override
    public void writeString(String text) throws IOException {
      super.writeString(text.replaceAll("\\p{Cs}", Character.toString(0xfffd)));
    }
  }
}
