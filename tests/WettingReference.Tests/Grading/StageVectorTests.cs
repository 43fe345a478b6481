namespace WettingReference.Tests;

/// <summary>The inputs and outputs by which another code finds its faulty stage.</summary>
public class StageVectorTests
{
    [Test]
    public void StageVectorsAreThoseInTheReferenceFolderAndOurStagesPassThem()
    {
        foreach (var vector in StageVector.All)
        {
            double[] Stored(string part) =>
                ForeignFile.ReadMatrix(Path.Combine(Root, "reference", "stages", $"{vector.Name}-{part}.csv")).Values;
            Stored("input").ShouldBe(vector.Input.ToArray(), 1e-13);
            Stored("output").ShouldBe(vector.Output.ToArray(), 1e-13);
            vector.Grade(Stored("input"), [21, 33]).Passed.ShouldBeFalse();
        }

        StageGrade Try(string name, Func<Field, Field> stage) =>
            StageVector.Named(name).Grade(stage(StageVector.Named(name).Input).ToArray(), [21, 33]);
        Try("redistance-circle", field => Redistance.From(field)).Passed.ShouldBeTrue();
        Try("redistance-cap", field => Redistance.From(field)).Passed.ShouldBeTrue();
        Try("redistance-cap", field => Redistance.From(field, Redistancing.FastMarching)).Passed.ShouldBeFalse();
        Try("volume", field => VolumeCorrection.Apply(field, 0.09 * ((Math.PI / 3) - (Math.Sqrt(3) / 4))))
            .Passed.ShouldBeTrue();
        Try("heat-dirichlet", field =>
            new HeatStep(
                new Grid(32, 20, 1.0 / 32),
                new Wall { Angle = 90, AngleFunction = x => 120 - (60 * x) },
                1.0 / 256
            ).Apply(field)
        )
            .Hints.ShouldHaveSingleItem()
            .ShouldContain("wrong sign");
        Try("volume", field => Field.FromFunction(field.Grid, (_, _) => double.NaN)).Passed.ShouldBeFalse();
    }
}
