using System.Text;

namespace FactoryTD.Cli.Tests;

public sealed class RecipeFileTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(1252, "caf\u00E9", 65001)]
    [InlineData(1252, "caf\u00E9", 1252)]
    [InlineData(1251, "\u043A\u0430\u0440\u0442\u0430", 65001)]
    public void A_comment_in_any_code_page_leaves_the_seed_as_it_is(int commentPage, string comment, int seedPage)
    {
        File.WriteAllBytes(sandbox.PathOf("my.json"), [.. In(commentPage, $"// {comment}\r\n"), .. In(seedPage, "{\"seed\": \"Gr\u00F6\u00DFe\"}")]);
        Assert.Equal("Gr\u00F6\u00DFe", sandbox.Succeed("recipe", "my.json").Json.GetProperty("seed").GetString());
    }

    [Fact]
    public void A_seed_in_another_code_page_is_refused_rather_than_misread()
    {
        File.WriteAllBytes(sandbox.PathOf("my.json"), In(1251, "{\n\"seed\": \"\u043A\u0430\u0440\u0442\u0430\"}"));
        sandbox.Run("recipe", "my.json").ExpectRefusal("my.json, line 2", "UTF-8");
    }

    private static byte[] In(int page, string text) => (CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.UTF8).GetBytes(text);
}
