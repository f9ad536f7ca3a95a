package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the script says of an entry. Like the entry it is untrusted, so a part of the wrong shape reads as absent.
 *
 * @param lineage the writes that led to the entry, newest first; empty if there is no entry
 * @param known the revision that this tab last reported or wrote
 * @param patches the way from {@code known} to the entry, which is then sent in place of its text
 * @param oversize whether the text was too long to send
 * @param failure why the write of revision {@code failed} was not stored, or empty
 */
public record EntryReport(
        List<String> lineage,
        @Nullable String known,
        @Nullable List<String> patches,
        String text,
        boolean oversize,
        boolean cleared,
        boolean unavailable,
        String failure,
        @Nullable String failed) {
    private static final int LONGEST_LIST = 16;
    private static final int LONGEST_REVISION = 40;

    public static EntryReport of(JsonNode json) {
        return new EntryReport(
                strings(json.path("lineage")).stream()
                        .map(id -> id.length() > LONGEST_REVISION ? "" : id)
                        .toList(),
                json.path("known").stringValueOpt().orElse(null),
                json.path("patches").isArray() ? strings(json.path("patches")) : null,
                json.path("text").stringValueOpt().orElse(""),
                json.has("oversize"),
                json.has("cleared"),
                json.has("unavailable"),
                json.path("failure").stringValueOpt().orElse(""),
                json.path("failed").stringValueOpt().orElse(null));
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream()
                .limit(LONGEST_LIST)
                .map(item -> item.stringValueOpt().orElse(""))
                .toList();
    }

    /** Null if there is no entry. */
    public @Nullable String revision() {
        return lineage.isEmpty() ? null : lineage.getFirst();
    }
}
