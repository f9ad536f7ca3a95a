package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.PreUpdate;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.time.Instant;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.Setter;

/** It has no version. */
@Entity
@Getter
@Setter
@NoArgsConstructor
class Customer extends Row {
    @NotBlank(message = "Who")
    private String name;

    @NotBlank(message = "Where")
    private String eMail;

    private Instant changed;

    @Convert(converter = Code.AsText.class)
    private Code code = new Code("x");

    Customer(String name) {
        this.name = name;
        eMail = name + "@example.com";
    }

    @PreUpdate
    void stamp() {
        changed = Instant.ofEpochSecond(name.length(), 123_456_789);
    }

    /** A value with neither equals nor getters. */
    static final class Code implements Serializable {
        private final String text;

        Code(String text) {
            this.text = text;
        }

        static final class AsText implements AttributeConverter<Code, String> {
            @Override
            public String convertToDatabaseColumn(Code code) {
                return code.text;
            }

            @Override
            public Code convertToEntityAttribute(String text) {
                return new Code(text);
            }
        }
    }
}
