package org.vaadin.addons.flowstate.presence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.presence.internal.roster.PresenceJson;
import org.vaadin.addons.flowstate.state.Redaction;

/** A person in a {@link Presence}. Immutable. */
public final class Participant implements Serializable {

    private static final long serialVersionUID = 1L;

    /** Lumo and Aura both define this many. */
    private static final int COLORS = 7;

    private static final int LONGEST_IMAGE = 1000;

    @JsonProperty
    private final String id;

    @JsonProperty
    private final String name;

    @JsonProperty
    private final @Nullable String image;

    /** As {@link PresenceJson#ofValue} writes it, so that every node has the same. */
    @JsonProperty
    private final @Nullable String value;

    @JsonCreator
    private Participant(
            @JsonProperty("id") String id,
            @JsonProperty("name") String name,
            @JsonProperty("image") @Nullable String image,
            @JsonProperty("value") @Nullable String value) {
        this.id = PresenceJson.requireShort(id, "A participant's id");
        this.name = PresenceJson.requireShort(name, "A participant's name");
        this.image = image;
        this.value = value;
    }

    /**
     * Describes a person. Each of the two texts may have up to 200 characters.
     *
     * @param id the same for all of a person's tabs and devices, such as their user name; it is not sent to browsers
     * @param name what others see, as plain text
     */
    public static Participant of(String id, String name) {
        if (requireNonNull(id, "id").isEmpty()) {
            throw new IllegalArgumentException(
                    "A participant's id cannot be empty. Use the user name, or for a guest a random one.");
        }
        return new Participant(id, name, null, null);
    }

    /** The same person, with a picture for their avatar. The URL may have up to 1,000 characters. */
    public Participant withImage(String url) {
        if (PresenceJson.write(requireNonNull(url, "url")).length() - 2 > LONGEST_IMAGE) {
            throw new IllegalArgumentException("The URL of a participant's image may have at most " + LONGEST_IMAGE
                    + " characters. Serve the image, and give its address.");
        }
        return new Participant(id, name, url, value);
    }

    Participant withValue(@Nullable Object given) {
        return new Participant(id, name, image, given == null ? null : PresenceJson.ofValue(given));
    }

    /** What tells this person from others. */
    public String id() {
        return id;
    }

    /** What others see. */
    public String name() {
        return name;
    }

    /** The URL of their picture, if they have one. */
    public Optional<String> image() {
        return Optional.ofNullable(image);
    }

    /** Their colour, as Vaadin's avatars and messages take it. It follows from the id, so it is the same everywhere. */
    public int colorIndex() {
        return Math.floorMod(id.hashCode(), COLORS);
    }

    /** What they gave to {@link Presence#setValue}, if it is of this class, or is a case of this sealed type. */
    public <V> Optional<V> value(Class<V> type) {
        return value == null ? Optional.empty() : PresenceJson.toValue(value, type);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Participant that
                && id.equals(that.id)
                && name.equals(that.name)
                && Objects.equals(image, that.image)
                && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return "Participant[id=" + Redaction.print(id) + ", name=" + Redaction.print(name) + "]";
    }
}
