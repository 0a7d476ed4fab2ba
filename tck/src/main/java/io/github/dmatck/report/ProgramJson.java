package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.ProgramResult;
import java.io.IOException;
import java.util.List;

/** A whole program's result as {@code run.json}. */
public final class ProgramJson {
  private static final int SCHEMA = 1;

  private ProgramJson() {}

  /** Returns the file's text, given the command that replays each finding. */
  public static String of(ProgramResult result, List<String> replays) throws IOException {
    return Json.of(
        json -> {
          json.writeStartObject();
          json.writeNumberField("schema", SCHEMA);
          json.writeStringField("seed", Long.toString(result.seed()));
          json.writeNumberField("timings", result.timings());
          json.writeNumberField("transfers", result.transfers());
          json.writeStringField("ended", Text.label(result.ended()));
          json.writeStringField("verdict", ProgramText.verdict(result));
          json.writeNumberField("exitStatus", result.exitStatus());
          json.writeObjectFieldStart("versions");
          json.writeStringField("kit", Versions.kit());
          json.writeEndObject();
          json.writeObjectFieldStart("subject");
          json.writeStringField("name", result.name());
          json.writeStringField("sha256", result.sha256());
          json.writeEndObject();
          json.writeArrayFieldStart("tests");
          for (ProgramResult.Test test : result.tests()) {
            write(test, json);
          }
          json.writeEndArray();
          json.writeArrayFieldStart("channels");
          for (ProgramResult.Test test : result.tests()) {
            for (ChannelUse use : test.channels()) {
              write(use, test.name(), json);
            }
          }
          json.writeEndArray();
          json.writeArrayFieldStart("findings");
          for (int i = 0; i < replays.size(); i++) {
            write(result.findings().get(i), replays.get(i), json);
          }
          json.writeEndArray();
          json.writeNumberField("suppressed", result.suppressed());
          write("unchecked", result.unchecked(), json);
          write("notes", result.notes(), json);
          json.writeEndObject();
        });
  }

  private static void write(ProgramResult.Test test, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", test.name());
    json.writeStringField("ended", Text.label(test.ending().kind()));
    json.writeStringField("message", test.ending().message());
    write(test.ending().stack(), json);
    json.writeNumberField("timings", test.timings());
    json.writeNumberField("transfers", test.transfers());
    json.writeNumberField("seconds", test.seconds());
    json.writeEndObject();
  }

  private static void write(ChannelUse use, String test, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("channel", use.channel());
    json.writeStringField("test", test);
    json.writeStringField("request", use.request());
    json.writeNumberField("transfers", use.transfers());
    json.writeNumberField("words", use.words());
    json.writeStringField("state", use.state());
    write(use.started(), json);
    json.writeEndObject();
  }

  private static void write(String field, List<String> texts, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  private static void write(DutyFinding finding, String replay, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("id", finding.duty().id());
    json.writeStringField("level", finding.isError() ? "error" : "warning");
    json.writeStringField("message", finding.message());
    json.writeStringField("object", finding.object());
    json.writeStringField("test", finding.test());
    json.writeArrayFieldStart("sides");
    for (DutyFinding.Side side : finding.sides()) {
      json.writeStartObject();
      json.writeStringField("what", side.what());
      write(side.stack(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("cure", finding.cure());
    json.writeStringField("replay", replay);
    json.writeEndObject();
  }

  private static void write(List<Place> stack, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("stack");
    for (Place place : stack) {
      json.writeStartObject();
      json.writeStringField("function", place.function());
      json.writeStringField("location", place.line());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
