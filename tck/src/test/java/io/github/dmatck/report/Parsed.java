package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads files back with real parsers. */
final class Parsed {
  private Parsed() {}

  /** Returns the values of the fields of this name, at any depth. */
  static List<String> json(String json, String field) throws IOException {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isScalarValue() && field.equals(parser.currentName())) {
          values.add(parser.getText());
        }
      }
    }
    return values;
  }

  /** Returns the text of each node that an XPath selects. */
  static List<String> xml(String xml, String path) throws XPathExpressionException {
    InputSource source = new InputSource(new StringReader(xml));
    NodeList nodes =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, source, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
