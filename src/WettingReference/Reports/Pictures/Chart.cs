using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace WettingReference.Reports.Pictures;

/// <summary>One plot in the project's style, drawn by OxyPlot as SVG.</summary>
internal sealed class Chart
{
    public static readonly OxyColor Water = OxyColor.Parse("#1f6fb4"),
        Contrast = OxyColor.Parse("#d9711a"),
        Ink = OxyColor.Parse("#222222");

    private const double Left = 92,
        Right = 18,
        Top = 42,
        Bottom = 54;
    private readonly PlotModel model;
    private double width = 720,
        height = 400;

    public Chart(string xTitle, string yTitle, bool logarithmic = false)
    {
        model = new PlotModel
        {
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Padding = new OxyThickness(0, 6, 0, 0),
            PlotMargins = new OxyThickness(Left, 0, Right, Bottom),
        };
        foreach (var (position, title) in new[] { (AxisPosition.Bottom, xTitle), (AxisPosition.Left, yTitle) })
        {
            Axis axis = logarithmic
                ? new LogarithmicAxis { StringFormat = "0.#e+0" }
                : new LinearAxis { MinorTickSize = 0 };
            axis.Position = position;
            axis.Title = title;
            axis.MinimumPadding = 0.05;
            axis.MaximumPadding = 0.05;

            // The upright title is placed by its baseline, and needs more room to stand clear of the numbers.
            axis.AxisTitleDistance = position == AxisPosition.Left ? 16 : 8;
            model.Axes.Add(axis);
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 4,
            }
        );
    }

    /// <summary>The k-th of n shades, from light to dark.</summary>
    public static OxyColor Shade(int k, int count) =>
        OxyColor.Interpolate(OxyColor.Parse("#f0a44b"), OxyColor.Parse("#12407a"), count > 1 ? k / (count - 1.0) : 1);

    public Chart Sized(double wide, double high)
    {
        (width, height) = (wide, high);
        return this;
    }

    /// <summary>Fixes both ranges, and sizes the plot so that a unit is as long on one axis as on the other.</summary>
    public Chart ToScale(Interval x, Interval y)
    {
        (model.Axes[0].Minimum, model.Axes[0].Maximum, model.Axes[1].Minimum, model.Axes[1].Maximum) = (
            x.Min,
            x.Max,
            y.Min,
            y.Max
        );
        double scale = Math.Min((width - Left - Right) / x.Length, 520 / y.Length);
        return Sized(Math.Round(Left + Right + (scale * x.Length)), Math.Round(Top + Bottom + (scale * y.Length)));
    }

    public Chart Line(
        IEnumerable<Point> points,
        OxyColor color,
        string? title = null,
        double thickness = 2,
        LineStyle style = LineStyle.Solid,
        double marker = 0
    )
    {
        var line = new LineSeries
        {
            Title = title is null ? null : Markup.Legal(title),
            Color = color,
            StrokeThickness = thickness,
            LineStyle = thickness > 0 ? style : LineStyle.None,
            Dashes = style == LineStyle.Dash ? [5, 4] : null,
            MarkerType = marker > 0 ? MarkerType.Circle : MarkerType.None,
            MarkerSize = marker,
            MarkerFill = color,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(line);
        return this;
    }

    public Chart Fill(IEnumerable<Point> corners, OxyColor color)
    {
        var polygon = new OxyPlot.Annotations.PolygonAnnotation
        {
            Fill = color,
            Stroke = color,
            StrokeThickness = color.A == 255 ? 0.6 : 0,
            Layer = OxyPlot.Annotations.AnnotationLayer.BelowSeries,
        };
        polygon.Points.AddRange(corners.Select(point => new DataPoint(point.X, point.Y)));
        model.Annotations.Add(polygon);
        return this;
    }

    /// <summary>A picture of values, indexed [x, y], that fills a rectangle behind all else.</summary>
    public Chart Image(Interval x, Interval y, float[,] values, Func<float, OxyColor> colorOf)
    {
        var pixels = new OxyColor[values.GetLength(0), values.GetLength(1)];
        for (int i = 0; i < pixels.GetLength(0); i++)
        {
            for (int j = 0; j < pixels.GetLength(1); j++)
            {
                pixels[i, pixels.GetLength(1) - 1 - j] = colorOf(values[i, j]);
            }
        }

        model.Annotations.Add(
            new OxyPlot.Annotations.ImageAnnotation
            {
                ImageSource = OxyImage.Create(pixels, ImageFormat.Png),
                X = new PlotLength(x.Middle, PlotLengthUnit.Data),
                Y = new PlotLength(y.Middle, PlotLengthUnit.Data),
                Width = new PlotLength(x.Length, PlotLengthUnit.Data),
                Height = new PlotLength(y.Length, PlotLengthUnit.Data),
                Layer = OxyPlot.Annotations.AnnotationLayer.BelowAxes,
            }
        );
        return this;
    }

    /// <summary>An entry of the legend for something that is no line.</summary>
    public Chart Key(string title, OxyColor color) => Line([], color, title, thickness: 8);

    /// <summary>After <see cref="ToScale"/>: an arrow the way of gravity, if there is any. The wall is always drawn below.</summary>
    public Chart ShowDown(Point? down)
    {
        if (down is not Point way)
        {
            return this;
        }

        double pixel = (model.Axes[0].Maximum - model.Axes[0].Minimum) / (width - Left - Right);
        var middle = new Point(model.Axes[0].Minimum + (40 * pixel), model.Axes[1].Maximum - (28 * pixel));
        Point tip = middle + (18 * pixel * way);
        model.Annotations.Add(
            new OxyPlot.Annotations.ArrowAnnotation
            {
                EndPoint = new DataPoint(tip.X, tip.Y),
                ArrowDirection = new ScreenVector(36 * way.X, -36 * way.Y),
                Color = Ink,
                StrokeThickness = 1.5,
                HeadLength = 6,
                HeadWidth = 2.5,
                Text = "gravity",
                TextPosition = new DataPoint(middle.X, middle.Y - (22 * pixel)),
                TextHorizontalAlignment = HorizontalAlignment.Center,
                TextVerticalAlignment = VerticalAlignment.Top,
            }
        );
        return this;
    }

    public string ToSvg()
    {
        // The legend takes as much height as its rows need. Draw once to learn that, and again with room for it.
        double plotHeight = height - Top - Bottom;
        SvgExporter.ExportToString(model, width, height, isDocument: false, new RoomyText());
        double total = Math.Round(height + plotHeight - model.PlotArea.Height);
        var svg = XElement.Parse(
            SvgExporter
                .ExportToString(
                    model,
                    width,
                    total,
                    isDocument: false,
                    new RoomyText(),
                    useVerticalTextAlignmentWorkaround: true
                )
                .TrimStart('\uFEFF')
        );
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {total}"));

        // Several plots share an HTML page, where the ids of their clipping paths must differ.
        string text = svg.ToString(SaveOptions.DisableFormatting);
        string stamp = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text))
        )[..6];
        return text.Replace("id=\"clipPath", $"id=\"c{stamp}-", StringComparison.Ordinal)
                .Replace("url(#clipPath", $"url(#c{stamp}-", StringComparison.Ordinal) + "\n";
    }

    // The viewer chooses the font, so text is given the room that a wide one would take.
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.6 * fontSize * (text?.Length ?? 0), 1.25 * fontSize);
    }
}
