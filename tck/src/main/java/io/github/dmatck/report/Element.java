package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** An element of HTML or XML. All text goes in through escaping, so none can be forgotten. */
final class Element {
  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Element(String tag) {
    this.tag = tag;
  }

  static Element of(String tag) {
    return new Element(tag);
  }

  static Element of(String tag, String text) {
    return of(tag).text(text);
  }

  Element with(String attribute, Object value) {
    attributes.append(' ').append(attribute);
    attributes.append("=\"").append(Html.escape(value.toString())).append('"');
    return this;
  }

  Element styled(String classes) {
    return with("class", classes);
  }

  Element text(String text) {
    content.append(Html.escape(text));
    return this;
  }

  /** Adds text whose line breaks and length are meant. */
  Element lines(String text) {
    content.append(text.lines().map(Html::escapeWhole).collect(joining("\n")));
    return this;
  }

  Element add(Element... children) {
    return add(List.of(children));
  }

  Element add(List<Element> children) {
    children.forEach(child -> content.append(child).append('\n'));
    return this;
  }

  @Override
  public String toString() {
    return "<" + tag + attributes + ">" + content + "</" + tag + ">";
  }
}
