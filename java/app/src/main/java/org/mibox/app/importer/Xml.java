package org.mibox.app.importer;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.text.PlacedException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of one of OpenViBE's XML files. */
record Xml(Element element) {
  private static final int MOST_BYTES = 16 << 20;
  private static final int DEEPEST = 100;

  /** The text of any of OpenViBE's files. */
  static String textOf(Path file) {
    return TextFiles.read(file, MOST_BYTES, "file of OpenViBE");
  }

  /** The file's root, which must have this name. A DOCTYPE is refused, so no entity is read. */
  static Xml read(Path file, String root, String kind) {
    Element found = parse(file, textOf(file), kind);
    if (!found.getTagName().equals(root)) {
      throw new PlacedException(
          file
              + ": it is not "
              + kind
              + ", as it begins with "
              + Text.quote(found.getTagName())
              + " and not with "
              + root
              + "; name another file");
    }
    return new Xml(found);
  }

  private static Element parse(Path file, String text, String kind) {
    // Blank lines before a declaration are not XML; they are dropped, but counted.
    String body = text.stripLeading();
    long above =
        text.substring(0, text.length() - body.length()).chars().filter(c -> c == '\n').count();
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // The default one prints.
      return builder.parse(new InputSource(new StringReader(body))).getDocumentElement();
    } catch (SAXParseException e) {
      String cause =
          body.contains("<!DOCTYPE")
              ? "it has a DOCTYPE, which OpenViBE never writes and mibox does not read"
              : String.valueOf(e.getMessage()).replaceAll("\\.$", "");
      throw new MiboxException(
          file
              + ":"
              + (above + e.getLineNumber())
              + ": it is not "
              + kind
              + ": "
              + cause
              + "; write it again with OpenViBE",
          e);
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new MiboxException(file + ": cannot read it as XML: " + e.getMessage(), e);
    }
  }

  /** The elements at a path such as {@code Boxes/Box}. */
  List<Xml> all(String path) {
    String[] firstAndRest = path.split("/", 2);
    List<Xml> found = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && child.getTagName().equals(firstAndRest[0])) {
        Xml xml = new Xml(child);
        found.addAll(firstAndRest.length == 1 ? List.of(xml) : xml.all(firstAndRest[1]));
      }
    }
    return found;
  }

  String text() {
    return element.getTextContent().strip();
  }

  /** Of the first element at the path; empty if there is none. */
  String text(String path) {
    return all(path).stream().findFirst().map(Xml::text).orElse("");
  }

  /** An identifier such as {@code (0x2c132d6e, 0x44ab0d97)}, as 16 digits in upper case. */
  String id(String path) {
    return text(path).toUpperCase(Locale.ROOT).replaceAll("0X|[^0-9A-F]", "");
  }
}
