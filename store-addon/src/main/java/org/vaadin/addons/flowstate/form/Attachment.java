package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that is held in memory, as an {@link UploadField} gives it.
 *
 * @param name as the browser sent it, and so not to be trusted as a path
 * @param contentType as the browser sent it
 * @param content is not copied, and must not be changed
 */
@SuppressWarnings("ArrayRecordComponent") // It is compared by its contents.
public record Attachment(String name, String contentType, byte[] content) implements Serializable {
    /** Refuses null. */
    public Attachment {
        requireNonNull(name, "name");
        requireNonNull(contentType, "contentType");
        requireNonNull(content, "content");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attachment file
                && name.equals(file.name)
                && contentType.equals(file.contentType)
                && Arrays.equals(content, file.content);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, contentType, content.length);
    }

    @Override
    public String toString() {
        return name + " (" + content.length + " bytes)";
    }
}
