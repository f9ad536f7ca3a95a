package org.vaadin.addons.flowstate.browser.shipping;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.xml.sax.InputSource;

/** What the build has packaged in {@code store-addon/target}. */
final class Packaged {

    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String VERSION = System.getProperty("flowstate.version");

    private Packaged() {}

    /** Returns the file with this ending, such as {@code -sources.jar}. */
    static Path file(String ending) {
        return ROOT.resolve("store-addon/target/flowstate-" + VERSION + ending);
    }

    /** Returns the text of each element of the flattened POM that the XPath finds. */
    static List<String> inPom(String path) throws IOException, XPathExpressionException {
        String plain = Files.readString(file(".pom")).replaceFirst("<project[^>]*>", "<project>");
        List<String> found = new ArrayList<>();
        XPathFactory.newInstance()
                .newXPath()
                .evaluateExpression(path, new InputSource(new StringReader(plain)), XPathNodes.class)
                .forEach(node -> found.add(node.getTextContent()));
        return found;
    }
}
