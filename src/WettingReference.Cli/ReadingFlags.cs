using System.CommandLine;

namespace WettingReference.Cli;

/// <summary>The options that say how to read another code's output, which measure and check share.</summary>
internal sealed class ReadingFlags
{
    private readonly Option<string> name = Flags.Text(
        "--name",
        "ARRAY",
        "The array, dataset, column or field that marks the phases."
    );
    private readonly Option<string> liquid = Flags.Text(
        "--liquid",
        "high|low|VALUE",
        "The phase that the angle is taken through. VALUE is a label or a particle type."
    );
    private readonly Option<string> solid = Flags.Text(
        "--solid",
        "VALUE|ARRAY[=VALUE]|nan|none",
        "What marks the solid."
    );
    private readonly Option<string> solidShape = Flags.Choice<SolidShape>(
        "--solid-shape",
        "The shape of a solid that is no flat side. It is fitted to the mask, or to --solid-file."
    );
    private readonly Option<string> wall = Flags.Text(
        "--wall",
        "SIDE",
        "The wall's side: bottom, top, left, right, x-, x+, y-, y+, z- or z+."
    );
    private readonly Option<string> wallAt = Flags.Text(
        "--wall-at",
        "H",
        "The wall's coordinate, in the files' own lengths."
    );
    private readonly Option<string> geometry = Flags.Choice<Geometry>(
        "--geometry",
        "The geometry, for data that do not tell it."
    );
    private readonly Option<bool> periodic = new("--periodic") { Description = "The sides wrap round." };
    private readonly Option<string> ghost = Flags.Text("--ghost", "N", "N layers at each side of a grid are no data.");
    private readonly Option<string> shape = Flags.Text(
        "--shape",
        "NX,NY[,NZ]",
        "The size of a raw file, whose values run fastest along x."
    );
    private readonly Option<string> type = Flags.Text(
        "--type",
        "uint8",
        "The type of a raw file's values, as NumPy names it."
    );
    private readonly Option<string> time = Flags.Text(
        "--time",
        "last|all|T|A:B",
        "The frames to take. Those of particles are averaged, over the range A:B or by default over all."
    );
    private readonly Option<string> gravity = Flags.Text(
        "--gravity",
        "0|VALUE|fit",
        "ρg/γ in the files' own lengths, positive toward the wall. It is fitted unless the file says that it is 0."
    );
    private readonly Option<string> format = Flags.Choice<FileFormat>("--format", "The files' layout.");
    private readonly Option<string> columns = Flags.Text(
        "--columns",
        "I,J,...",
        "The columns of the coordinates and of a field's value, from 1."
    );
    private readonly Option<string> field = Flags.Choice<FieldKind>("--field", "What a field's values mean.");
    private readonly Option<string> level = Flags.Text("--level", "VALUE", "A field's value at the interface.");
    private readonly Option<string> centering = Flags.Choice<Centering>(
        "--centering",
        "Whether the values lie on nodes or in cells."
    );

    public void AddTo(Command command)
    {
        foreach (
            Option option in new Option[]
            {
                name,
                liquid,
                solid,
                solidShape,
                Flags.SolidFile,
                wall,
                wallAt,
                geometry,
                periodic,
                ghost,
                shape,
                type,
                time,
                gravity,
                format,
                columns,
                field,
                level,
                centering,
            }
        )
        {
            command.Options.Add(option);
        }
    }

    public ReadingOptions Options(ParseResult parsed) =>
        new()
        {
            Name = parsed.GetValue(name),
            Liquid = parsed.GetValue(liquid),
            Solid = parsed.GetValue(solid),
            SolidShape = parsed.Chosen<SolidShape>(solidShape),
            SolidFile = parsed.GetValue(Flags.SolidFile),
            Wall = parsed.GetValue(wall),
            WallAt = parsed.Number(wallAt),
            Geometry = parsed.GetValue(geometry) is null ? null : parsed.Chosen<Geometry>(geometry),
            Periodic = parsed.GetValue(periodic),
            Ghost = ReadingOptions.Whole([parsed.Number(ghost) ?? 0], "--ghost")![0],
            Shape = ReadingOptions.Whole(parsed.Numbers(shape), "--shape"),
            Type = parsed.GetValue(type),
            Time = parsed.GetValue(time),
            Gravity = parsed.GetValue(gravity),
            Format = parsed.Chosen<FileFormat>(format),
            Columns = ReadingOptions.Whole(parsed.Numbers(columns), "--columns"),
            Field = parsed.Chosen<FieldKind>(field),
            Level = parsed.Number(level),
            Centering = parsed.Chosen<Centering>(centering),
        };
}
