package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import com.vaadin.flow.server.VaadinServletContext;
import com.vaadin.flow.server.VaadinSession;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.state.StoreInstance;
import tools.jackson.databind.JsonNode;

/** Names entries: {@code flowstate:<context path>/<store>[:<member>][@<user>]}. Stored data depends on it. */
public final class StorageKey {
    private StorageKey() {}

    /** The context path is part of it because all applications on one host share a browser's storage. */
    public static String of(StoreInstance<?> store, VaadinSession session) {
        String application = session.getService().getContext() instanceof VaadinServletContext servlet
                ? servlet.getContext().getContextPath()
                : "";
        // Not after a slash, which would read as a store under a longer context path.
        String member = store.key().map(key -> ":" + escape(text(store, key))).orElse("");
        return "flowstate:" + application + "/" + escape(store.name()) + member;
    }

    /** A digest, so that the keys do not list who has used the browser. */
    public static String forUser(String key, @Nullable String user) {
        return user == null ? key : key + "@" + Json.digest(user).substring(0, 32);
    }

    // As JSON, since toString() need not be the same in the next JVM, nor differ between two keys.
    private static String text(StoreInstance<?> store, Object key) {
        JsonNode json =
                Codec.of(store.name() + "'s key", Format.standard(), key).toJson(key);
        return json.isString() ? json.stringValue() : json.toString();
    }

    private static String escape(String part) {
        return URLEncoder.encode(part, StandardCharsets.UTF_8);
    }
}
