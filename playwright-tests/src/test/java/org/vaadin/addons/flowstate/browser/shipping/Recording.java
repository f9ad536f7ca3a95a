package org.vaadin.addons.flowstate.browser.shipping;

import com.microsoft.playwright.Page;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;

/** Pictures of some pages, one above the other, as an animated GIF. */
final class Recording {
    private static final int GAP = 8;
    private static final String GIF = "javax_imageio_gif_image_1.0";

    private final List<Page> pages;
    private final List<BufferedImage> frames = new ArrayList<>();

    Recording(Page... pages) {
        this.pages = List.of(pages);
    }

    void addFrame() throws IOException {
        int height = pages.getFirst().viewportSize().height + GAP;
        BufferedImage frame = new BufferedImage(
                pages.getFirst().viewportSize().width, height * pages.size() - GAP, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = frame.createGraphics();
        canvas.setColor(Color.DARK_GRAY);
        canvas.fillRect(0, 0, frame.getWidth(), frame.getHeight());
        for (int i = 0; i < pages.size(); i++) {
            canvas.drawImage(
                    ImageIO.read(new ByteArrayInputStream(TutorialTest.picture(pages.get(i)))), 0, i * height, null);
        }
        frames.add(frame);
    }

    void write(Path file) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        Files.deleteIfExists(file);
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (BufferedImage frame : frames) {
                IIOMetadata timing = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
                timing.setFromTree(GIF, timing());
                writer.writeToSequence(new IIOImage(frame, null, timing), null);
            }
            writer.endWriteSequence();
        }
    }

    /** A second and a half for each frame, without end. */
    private static IIOMetadataNode timing() {
        IIOMetadataNode loop = node("ApplicationExtension", "applicationID", "NETSCAPE", "authenticationCode", "2.0");
        loop.setUserObject(new byte[] {1, 0, 0});
        IIOMetadataNode root = node(GIF);
        root.appendChild(node(
                "GraphicControlExtension",
                "disposalMethod",
                "none",
                "userInputFlag",
                "FALSE",
                "transparentColorFlag",
                "FALSE",
                "transparentColorIndex",
                "0",
                "delayTime",
                "150"));
        root.appendChild(node("ApplicationExtensions")).appendChild(loop);
        return root;
    }

    private static IIOMetadataNode node(String name, String... attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        for (int i = 0; i < attributes.length; i += 2) {
            node.setAttribute(attributes[i], attributes[i + 1]);
        }
        return node;
    }
}
