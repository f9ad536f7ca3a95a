package org.vaadin.addons.flowstate.state.internal.model;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the instructions of a class's methods, as far as they name fields, methods and variables. Reflection cannot tell
 * what a setter touches, the JDK has a reader only from Java 24, and the add-on brings no bytecode library.
 */
final class Bytecode {
    static final int LOAD = 21;
    static final int GET_FIELD = 180;
    static final int PUT_FIELD = 181;

    // The length of each instruction, by opcode. Zero for those of variable length, which end the reading.
    private static final String LENGTHS =
            "1".repeat(16) + "23233" + "2".repeat(5) + "1".repeat(28) + "2".repeat(5) + "1".repeat(73) + "3"
                    + "1".repeat(20) + "3".repeat(16) + "200" + "1".repeat(6) + "3".repeat(7) + "553231133110433";

    private static final ClassValue<Map<String, List<Instruction>>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, List<Instruction>> computeValue(Class<?> type) {
            try (InputStream file =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                return file == null ? Map.of() : new Bytecode(file.readAllBytes()).methods();
            } catch (IOException unreadable) {
                return Map.of();
            }
        }
    };

    /**
     * @param opcode {@link #LOAD} for every way to load a variable
     * @param owner of the field or method; empty for a lambda or a string concatenation
     */
    record Instruction(int opcode, int variable, String owner, String name) {
        boolean isCall() {
            return opcode >= 182 && opcode <= 186;
        }
    }

    private final DataInputStream in;
    private final String[] texts;
    private final int[][] links;

    private Bytecode(byte[] file) throws IOException {
        in = new DataInputStream(new ByteArrayInputStream(file));
        in.skipNBytes(8);
        texts = new String[in.readUnsignedShort()];
        links = new int[texts.length][];
        for (int i = 1; i < texts.length; i++) {
            switch (in.readUnsignedByte()) {
                case 1 -> texts[i] = in.readUTF();
                case 7, 8, 16, 19, 20 -> links[i] = new int[] {in.readUnsignedShort()};
                case 3, 4, 9, 10, 11, 12, 17, 18 ->
                    links[i] = new int[] {in.readUnsignedShort(), in.readUnsignedShort()};
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> {
                    in.skipNBytes(8);
                    i++;
                }
                default -> throw new IOException("A constant of a later Java.");
            }
        }
    }

    /** Empty if they cannot be read, and then nothing may be concluded. */
    static List<Instruction> of(Executable code) {
        Class<?> result = code instanceof Method method ? method.getReturnType() : void.class;
        String key = (code instanceof Method ? code.getName() : "<init>")
                + MethodType.methodType(result, code.getParameterTypes()).toMethodDescriptorString();
        return METHODS.get(code.getDeclaringClass()).getOrDefault(key, List.of());
    }

    private Map<String, List<Instruction>> methods() throws IOException {
        Map<String, List<Instruction>> methods = new HashMap<>();
        in.skipNBytes(6);
        in.skipNBytes(2L * in.readUnsignedShort());
        // The fields come first, in the same layout.
        for (int table = 0; table < 2; table++) {
            for (int members = in.readUnsignedShort(); members > 0; members--) {
                in.skipNBytes(2);
                String key = texts[in.readUnsignedShort()] + texts[in.readUnsignedShort()];
                for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                    boolean isCode = texts[in.readUnsignedShort()].equals("Code");
                    byte[] attribute = in.readNBytes(in.readInt());
                    if (isCode) {
                        methods.put(key, instructions(ByteBuffer.wrap(attribute)));
                    }
                }
            }
        }
        return methods;
    }

    private List<Instruction> instructions(ByteBuffer code) {
        List<Instruction> all = new ArrayList<>();
        for (int at = 8, end = at + code.getInt(4); at < end; ) {
            int opcode = Byte.toUnsignedInt(code.get(at));
            if (opcode >= LENGTHS.length() || LENGTHS.charAt(opcode) == '0') {
                return List.of();
            }
            if (opcode >= LOAD && opcode <= 45) {
                all.add(new Instruction(
                        LOAD, opcode <= 25 ? Byte.toUnsignedInt(code.get(at + 1)) : (opcode - 26) % 4, "", ""));
            } else if (opcode >= 178 && opcode <= 186) {
                int[] member = links[code.getChar(at + 1)];
                all.add(new Instruction(
                        opcode, -1, opcode == 186 ? "" : texts[links[member[0]][0]], texts[links[member[1]][0]]));
            } else {
                all.add(new Instruction(opcode, -1, "", ""));
            }
            at += LENGTHS.charAt(opcode) - '0';
        }
        return all;
    }
}
